import { createReadStream, createWriteStream, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { printable } from '@greenroom/demo/export';
import { decodeScript, LIMITS, ScriptError } from '@greenroom/script';
import { reasonOf } from './errors.ts';

/** In place of a file name. */
const STANDARD_STREAM = '-';

export interface ReadingOptions {
  encoding?: string;
}

/** A message may quote a script, whose escape sequences must not reach the terminal. */
export function say(message: string): void {
  console.error(printable(message));
}

/** Rejects with a `ScriptError`. */
export function readBytes(file: string, fix = 'Give the name of a script file.'): Promise<Buffer> {
  // One byte past the limit is enough for the file to be refused.
  const source = createReadStream(file, { end: LIMITS.size, fd: file === STANDARD_STREAM ? 0 : undefined });
  return buffer(source).catch((error) => {
    const cause = `The file cannot be read: ${reasonOf(error)}.`;
    throw new ScriptError({ file, cause, fix });
  });
}

/** Rejects with a `ScriptError`. */
export async function readScriptFile(file: string, { encoding }: ReadingOptions): Promise<string> {
  return decodeScript(await readBytes(file), { file, encoding });
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Whether two paths lead to the same file, also through links. */
export function isSameFile(one: string, other: string): boolean {
  const identity = identityOf(one);
  return identity !== undefined && identity === identityOf(other);
}

export function assertIsNotSource(out: string | undefined, source: string): void {
  if (out && isSameFile(out, source)) throw new Error(`${out} is the script itself. Name another file.`);
}

/** A missing folder is made. */
export async function writePieces(pieces: Iterable<string>, file = STANDARD_STREAM): Promise<void> {
  if (file === STANDARD_STREAM) {
    // A failed write is reported by the stream's error handler.
    for (const piece of pieces) await new Promise((written) => process.stdout.write(piece, written));
    return;
  }
  try {
    // If a file has the folder's name, the write below fails with a clearer reason than mkdir's.
    await mkdir(dirname(file), { recursive: true }).catch(() => {});
    await pipeline(pieces, createWriteStream(file));
  } catch (cause) {
    throw new Error(`${file} cannot be written: ${reasonOf(cause as NodeJS.ErrnoException)}.`, { cause });
  }
}
