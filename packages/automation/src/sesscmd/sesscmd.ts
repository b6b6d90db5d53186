import type { Terminal } from '@greenroom/tn3270';
import { Failure, refusal } from './codes.ts';
import { parseCommand } from './parse.ts';
import type { Command } from './parse.ts';
import { hiddenNamesOf, runCommand } from './run.ts';
import type { SesscmdOptions, SesscmdResult, SesscmdSessions } from './types.ts';

const DEFAULT_SUBSYSTEM = 'OPSS';

/** Names match in any letter case, since operands are often converted to capitals. */
function lookUp<Value>(
  named: ReadonlyMap<string, Value> | Readonly<Record<string, Value>>,
  name: string,
): Value | undefined {
  const map: ReadonlyMap<string, Value> = named instanceof Map ? named : new Map(Object.entries(named));
  return map.get(name) ?? [...map].find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
}

const isAti = (sessions: SesscmdSessions): sessions is Extract<SesscmdSessions, { getTerminal: unknown }> =>
  'getTerminal' in sessions && typeof sessions.getTerminal === 'function';

function terminalFor(command: Command, usual: SesscmdSessions, { subsystems }: SesscmdOptions): Terminal {
  const { session, subsystem } = command;
  if (session === undefined) throw new Failure('missing', 'SESSION(...) is required.', 'SESSION');
  const sessions = subsystem === undefined ? usual : lookUp({ [DEFAULT_SUBSYSTEM]: usual, ...subsystems }, subsystem);
  if (!sessions) throw new Failure('bad', `SUBSYS(${subsystem}) names no set of sessions.`, 'SUBSYS');
  const terminal = isAti(sessions) ? sessions.getTerminal(session) : lookUp(sessions, session);
  if (!terminal) throw new Failure('badSession', `SESSION(${session}) names no open session.`, 'SESSION');
  return terminal;
}

function hiddenFor(command: Command, { hidden = {} }: SesscmdOptions): Map<string, string> {
  return new Map(
    hiddenNamesOf(command).map((name) => {
      const text = lookUp(hidden, name);
      if (!text) throw new Failure('missing', `The hidden input ${name} is not in the option "hidden".`);
      return [name, text];
    }),
  );
}

/**
 * Types a command such as `'2' SESSION(A) STOPMSG(READY)`, waits for the answer and gives the screen.
 * A wrong command, a silent host and a lost one are all return codes, not rejections.
 */
export async function sesscmd(
  sessions: SesscmdSessions,
  command: string,
  options: SesscmdOptions = {},
): Promise<SesscmdResult> {
  try {
    const parsed = parseCommand(command, options.dialect);
    return runCommand(terminalFor(parsed, sessions, options), parsed, hiddenFor(parsed, options));
  } catch (error) {
    return refusal(error);
  }
}

/** Gives the screen as it is, for operands such as `SESSION(A) PREFIX(ROW)`. */
export function getscrn(sessions: SesscmdSessions, operands: string, options?: SesscmdOptions): Promise<SesscmdResult> {
  return sesscmd(sessions, `GETSCRN ${operands}`, options);
}
