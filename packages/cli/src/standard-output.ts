import { fstatSync, writeFileSync } from 'node:fs';

const STANDARD_OUTPUT = 1;
const end = new AbortController();
let isFile: boolean | undefined;

/** Aborts, with the error as its reason, once standard output takes nothing more. Later output is dropped. */
export const outputEnd: AbortSignal = end.signal;

/** It is not a failure when a reader such as `head` leaves early. */
export const hasReaderLeft = (error: unknown): boolean =>
  ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '');

/** Without these listeners, a failed write would end the process in the middle of its work. */
export function outliveReaders(): void {
  process.stdout.on('error', (error) => end.abort(error));
  process.stderr.on('error', () => {});
}

/** Never rejects. It resolves when the output is taken, so a command that waits for it holds no backlog. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (outputEnd.aborted) return;
  try {
    // Node's stream for a file reports nothing when a full disk takes only a part of a write.
    if ((isFile ??= fstatSync(STANDARD_OUTPUT).isFile())) return writeFileSync(STANDARD_OUTPUT, output);
    const written = new Promise<Error | null | undefined>((resolve) => process.stdout.write(output, resolve));
    // A write that fails at once is known at once, even if the process exits next, as it does after --help.
    const error = process.stdout.errored ?? (await written);
    if (error) throw error;
  } catch (error) {
    end.abort(error);
  }
}

export const printLine = (line: string): Promise<void> => print(`${line}\n`);
