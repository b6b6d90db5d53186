import type { ScreenImage } from '@greenroom/tn3270';
import type { Ati } from '../ati/ati.ts';
import { AutoLogon } from './auto-logon.ts';
import type { AutoLogonOptions } from './auto-logon.ts';
import { readMember } from './member.ts';
import { memberName, parseStart, resolveStart } from './start.ts';
import { runLogon } from './stay.ts';
import type { Link, StayOptions } from './stay.ts';
import type { LogonProgress, LogonRecipe, Start } from './types.ts';

export interface LogonOptions extends AutoLogonOptions, Omit<StayOptions, 'open'> {
  readonly recipe: LogonRecipe;
  /** Gives the text of a member, such as BBVTAS00, or nothing where there is none. */
  member?(name: string): string | undefined | Promise<string | undefined>;
  /** Called at the target screen and, when staying, each time the host writes to it. A password is asterisks. */
  onScreen?(image: ScreenImage): void;
}

/** In a program of its own, so that the caller's variables and its count of lost sessions stay as they are. */
async function openSession(ati: Ati, { task, termid }: Start): Promise<Link> {
  const program = ati.newProgram({ shareSessions: true });
  await program.set('SESSION_LU_NAME', termid);
  if ((await program.set('SESSION', task)) !== 0) throw program.ses_exc ?? new Error(`Session ${task} did not open.`);
  const terminal = program.getTerminal()!;
  const link = { terminal, loss: undefined as string | undefined, close: () => void program.drop('SESSION') };
  terminal.on('failure', ({ message }) => (link.loss = message));
  return link;
}

/**
 * Carries out a START command in a new session, which is named after the task and opened by the program's SESSION_
 * variables. It is the current session afterwards, unless it was to stay: then this returns when the signal ends it.
 */
export async function autoLogon(ati: Ati, command: string, options: LogonOptions): Promise<void> {
  const { recipe, askPassword, onScreen, stay } = options;
  const parsed = parseStart(command);
  const file = memberName(parsed.suffix);
  const member = await options.member?.(file);
  if (member === undefined && parsed.suffix) throw new RangeError(`SUF names the member ${file}, which was not given.`);
  const start = resolveStart(parsed, readMember(member ?? '', { file }));
  if (ati.getTerminal(start.task)) throw new RangeError(`There already is a session ${start.task}.`);

  let link: Link;
  const onProgress = (progress: LogonProgress): void => {
    options.onProgress?.(progress);
    if (progress.step !== 'done' || !onScreen) return;
    const { terminal } = link;
    const show = (): void => onScreen(logon.conceal(terminal.image()));
    show();
    if (stay) terminal.on('output', show);
  };
  const logon = new AutoLogon(start, recipe, { askPassword, onProgress });
  const open = async (): Promise<Link> => (link = await openSession(ati, start));
  if (await runLogon(logon, { ...options, open })) await ati.set('SESSION', start.task);
}
