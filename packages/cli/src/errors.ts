import { getSystemErrorMap } from 'node:util';
import type { Command } from 'commander';
import { hasReaderLeft, outliveReaders, outputEnd, print } from './standard-output.ts';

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
  const written = new Promise((resolve) => process.stderr.write(report, resolve));
  // A failed command may have left servers or sockets open, so the process is ended once its output is out.
  void Promise.all([written, process.stdout.writableLength > 0 && print('')]).then(() =>
    process.exit(process.exitCode || 1),
  );
}

/** The command goes on, so that it leaves no transaction half done and writes its files. It cannot succeed, though. */
function reportLostOutput(): void {
  if (hasReaderLeft(outputEnd.reason)) return;
  process.stderr.write(errorLine(`Standard output cannot be written: ${reasonOf(outputEnd.reason)}.`));
  const status = process.exitCode || 1;
  process.on('exit', () => (process.exitCode ||= status));
}

/**
 * Runs the command line. A command reports a failure by throwing, which prints one line and exits with status 1, or
 * with `process.exitCode` where the command has set it.
 */
export function runProgram(program: Command): void {
  for (const command of [program, ...program.commands]) {
    command.configureOutput({
      writeOut: (text) => void print(text),
      outputError: (message, write) => write(errorLine(message.replace(/^error: /, ''))),
    });
  }
  process.on('uncaughtException', fail);
  outliveReaders();
  outputEnd.addEventListener('abort', reportLostOutput);
  // Not awaited: a chunk that a command loads may import from the entry, and would wait for it for ever.
  program.parseAsync().catch(fail);
}
