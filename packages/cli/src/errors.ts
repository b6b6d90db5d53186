import { getSystemErrorMap } from 'node:util';
import type { Command } from 'commander';

export const reasonOf = ({ errno = 0, message }: NodeJS.ErrnoException): string =>
  getSystemErrorMap().get(errno)?.[1] ?? message;

/** Node words a file's error for programmers: "ENOENT: no such file or directory, open 'x'". */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, path } = error as NodeJS.ErrnoException;
  return errno && path ? `${path}: ${reasonOf(error)}.` : error.message;
}

/** A message may quote a file or a host, whose line breaks and escape sequences must not reach the terminal. */
function errorLine(message: string): string {
  const words = message.split(/[\s\p{Cc}]+/u).filter(Boolean);
  return `greenroom: ${words.join(' ')}\n`;
}

function fail(error: unknown): void {
  const report =
    process.env.GREENROOM_DEBUG && error instanceof Error ? `${error.stack}\n` : errorLine(messageOf(error));
  // A failed command may have left servers or sockets open, so the process is ended once the line is out.
  process.stderr.write(report, () => process.exit(process.exitCode || 1));
}

/**
 * Runs the command line. A command reports a failure by throwing, which prints one line and exits with status 1, or
 * with `process.exitCode` where the command has set it.
 */
export function runProgram(program: Command): void {
  for (const command of [program, ...program.commands]) {
    command.configureOutput({ outputError: (message, write) => write(errorLine(message.replace(/^error: /, ''))) });
  }
  process.on('uncaughtException', fail);
  // It is not a failure when a reader such as `head` closes the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit() : fail(error)));
  // Not awaited: a chunk that a command loads may import from the entry, and would wait for it for ever.
  program.parseAsync().catch(fail);
}
