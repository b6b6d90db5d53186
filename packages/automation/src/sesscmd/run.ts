import { linesOf } from '@greenroom/tn3270';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { conceal } from '../conceal.ts';
import { TerminalDriver } from '../driver/driver.ts';
import { Failure } from './codes.ts';
import { Exchange } from './exchange.ts';
import type { Command } from './parse.ts';
import type { SesscmdResult } from './types.ts';
import { displayOf, variablesOf } from './variables.ts';

interface History {
  /** Settles when the commands so far are done. */
  turn: Promise<unknown>;
  /** Each hidden input that was typed, with the screen that asked for it. */
  readonly secrets: Map<string, ScreenImage>;
}

const histories = new WeakMap<Terminal, History>();

export const hiddenNamesOf = ({ strokes = [] }: Command): string[] =>
  strokes.flatMap((stroke) => ('hidden' in stroke ? stroke.hidden : []));

async function exchange(
  terminal: Terminal,
  command: Command,
  hidden: ReadonlyMap<string, string>,
  { secrets }: History,
): Promise<SesscmdResult> {
  const driver = new TerminalDriver(terminal);
  const running = new Exchange(driver, command);
  let failure: Failure | undefined;
  try {
    await running.run((name) => {
      const text = hidden.get(name)!;
      if (!secrets.has(text)) secrets.set(text, terminal.image());
      return text;
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    failure = error;
  } finally {
    driver.stop();
  }
  let screen = running.found?.screen ?? terminal.image();
  for (const [secret, asking] of secrets) screen = conceal(screen, asking, [secret]);
  const rows = linesOf(screen);
  const locked = terminal.status.lock !== undefined;
  return {
    rc: failure?.rc ?? 0,
    message: failure?.message,
    operand: failure?.operand,
    dialect: command.dialect,
    chosenBy: command.chosenBy,
    id: command.id,
    matched: running.found?.text,
    lines: displayOf(command, rows),
    variables: variablesOf(command, screen, rows, locked),
    screen,
  };
}

/** Commands for one terminal are queued, so that their keys never mix. `hidden` has each of `hiddenNamesOf`. */
export function runCommand(
  terminal: Terminal,
  command: Command,
  hidden: ReadonlyMap<string, string>,
): Promise<SesscmdResult> {
  const history = histories.get(terminal) ?? { turn: Promise.resolve(), secrets: new Map() };
  histories.set(terminal, history);
  const result = history.turn.then(() => exchange(terminal, command, hidden, history));
  history.turn = result.then(
    () => {},
    () => {},
  );
  return result;
}
