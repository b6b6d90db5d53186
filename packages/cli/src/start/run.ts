import { once } from 'node:events';
import { AutoLogon, LogonError, runLogon } from '@greenroom/automation/autologon';
import type { LogonFault, LogonProgress } from '@greenroom/automation/autologon';
import { printable } from '@greenroom/demo/export';
import { linesOf } from '@greenroom/tn3270';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { say } from '../files.ts';
import { stopSignal } from '../listening.ts';
import { secretFrom } from '../prompt.ts';
import { outputEnd, print } from '../standard-output.ts';
import { configuredHost, destinationOf, recipeOf } from './destination.ts';
import type { DestinationOptions } from './destination.ts';
import { loadStart } from './load.ts';

export interface StartOptions extends DestinationOptions {
  members?: string;
  encoding?: string;
  stay?: boolean;
  timeout?: number;
}

/** A supervisor must not restart after 8, which would be a retry of the password. */
const STATUS: Partial<Record<LogonFault, number>> = { rejected: 8, unconfirmed: 8, lost: 12, timeout: 12, failed: 12 };
const CLEAR = '\x1b[H\x1b[J';

const textOf = (image: ScreenImage): string =>
  linesOf(image)
    .map((line) => `${printable(line.trimEnd())}\n`)
    .join('');

async function askPassword(user: string, signal: AbortSignal): Promise<string> {
  const password = await secretFrom(['GREENROOM_PASSWORD'], `Password for ${user}: `, signal).catch(() => '');
  if (password !== undefined) return password;
  const fix = 'Set GREENROOM_PASSWORD, or run in a terminal to be asked.';
  throw new LogonError('no-password', `The host wants a password for ${user}. ${fix}`);
}

/** Gives the function that prints the screen if it has changed. A slow reader gets the latest, and not a backlog. */
function printChanges(terminal: Terminal, read: () => string, isAtTarget: () => boolean): () => void {
  let shown = '';
  const show = (): void => {
    if (!isAtTarget() || process.stdout.writableNeedDrain) return;
    const text = read();
    if (text !== shown) void print(process.stdout.isTTY ? CLEAR + text.trimEnd() : text);
    shown = text;
  };
  terminal.on('output', show);
  process.stdout.on('drain', show);
  return () => {
    shown = '';
    show();
  };
}

export async function runStart(command: string, options: StartOptions): Promise<void> {
  const { stay, timeout } = options;
  const host = await configuredHost(options);
  const recipe = { ...(await recipeOf(host)), ...(timeout && { timeoutSeconds: timeout / 1000 }) };
  const start = await loadStart(command, { ...options, isPractice: !host });
  let step: LogonProgress['step'] | undefined;
  const onProgress = (progress: LogonProgress): void => {
    step = progress.step;
    if (step === 'logon')
      say(`AUTOLOGON in progress: ${start.user} to ${start.applid} at ${options.lu ?? start.termid}`);
    if (step === 'done') showTarget();
  };
  const logon = new AutoLogon(start, recipe, { askPassword, onProgress });
  const { terminal, open, close } = await destinationOf(options, start.termid, host);
  const read = (): string => textOf(logon.conceal(terminal.image()));
  const showTarget = stay ? printChanges(terminal, read, () => step === 'done') : () => void print(read());
  const onRetry = (why: string, delayMs: number): void => {
    if (step === 'done' && process.stdout.isTTY) void print('\n');
    step = undefined;
    say(`${why} Logging on again in ${Math.ceil(delayMs / 1000)} s.`);
  };
  // A display that nobody can read has no reason to stay.
  if (stay) void Promise.race([stopSignal(), once(outputEnd, 'abort')]).then(() => process.exit(0));
  try {
    const link = await runLogon(logon, { open: async () => Object.assign(await open(), { terminal }), stay, onRetry });
    link?.close();
  } catch (error) {
    if (!(error instanceof LogonError)) throw error;
    process.exitCode = STATUS[error.reason];
    const screen = error.screen && textOf(error.screen);
    if (screen?.trim()) void print(screen);
    const hint = 'Any host but the practice host needs its own: give --config.';
    throw !host && error.reason === 'timeout' ? new Error(`${error.message} ${hint}`) : error;
  } finally {
    await close?.();
  }
}
