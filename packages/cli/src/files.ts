import { createReadStream, fstatSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import type { Readable } from 'node:stream';
import { readPastLimit } from '@greenroom/automation/files';
import { printable } from '@greenroom/demo/export';
import { assertIsNotForeign, decodeScript, LIMITS, ScriptError } from '@greenroom/script';
import { reasonOf } from './errors.ts';
import { outputTargetOf } from './output-target.ts';
import { printContent, writeWhole } from './write-whole.ts';
import type { Content } from './write-whole.ts';

/** In place of a file name. */
const STANDARD_STREAM = '-';

export interface ReadingOptions {
  encoding?: string;
}

/** A message may quote a script, whose escape sequences must not reach the terminal. */
export function say(message: string): void {
  console.error(printable(message));
}

function openForReading(file: string): Readable {
  if (file !== STANDARD_STREAM && file !== '/dev/stdin') return createReadStream(file);
  // Node's own stream waits for a slow writer, where a plain read may fail. But it takes a folder for an empty file.
  return fstatSync(0).isDirectory() ? createReadStream('', { fd: 0 }) : process.stdin;
}

/** Rejects with a `ScriptError`. */
export function readBytes(file: string, fix = 'Give the name of a script file.'): Promise<Buffer> {
  return readPastLimit(openForReading(file), LIMITS.size).catch((error) => {
    const cause = `The file cannot be read: ${reasonOf(error)}.`;
    throw new ScriptError({ file, cause, fix });
  });
}

/** Rejects with a `ScriptError`. */
export async function readScriptFile(file: string, { encoding }: ReadingOptions): Promise<string> {
  const text = await decodeScript(await readBytes(file), { file, encoding });
  assertIsNotForeign(text, file);
  return text;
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

/** Whether the file gives the same bytes when it is read again, which a pipe does not. */
export const canReadAgain = (file: string): boolean =>
  file !== STANDARD_STREAM && file !== '/dev/stdin' && statOf(file)?.isFile() !== false;

/** An error that does not come from the file, such as one in making its content, stays as it is. */
function explainWriteError(file: string, cause: unknown): unknown {
  const error = cause as NodeJS.ErrnoException;
  return error.code ? new Error(`${file} cannot be written: ${reasonOf(error)}.`, { cause }) : cause;
}

/** For a command that should find out before its work that it could not save the result. */
export function assertWritable(file: string | undefined): void {
  try {
    if (file && file !== STANDARD_STREAM) outputTargetOf(file);
  } catch (cause) {
    throw explainWriteError(file!, cause);
  }
}

/** To standard output, or whole to a file. */
export async function writeOutput(content: Content, file = STANDARD_STREAM): Promise<void> {
  if (file === STANDARD_STREAM) return printContent(content);
  await writeWhole(file, content, { existing: 'replace' }).catch((cause) => {
    throw explainWriteError(file, cause);
  });
}
