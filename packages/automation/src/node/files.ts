import { Buffer } from 'node:buffer';
import { closeSync, existsSync, fstatSync, ftruncateSync, openSync, rmSync, writeSync } from 'node:fs';

/**
 * Reads until the source ends or has passed the limit, so a result that is longer than `maxBytes` is only its start.
 * A pipe or a device does not tell its size, and may never end.
 */
export async function readPastLimit(source: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    chunks.push(chunk);
    if ((size += chunk.length) > maxBytes) break;
  }
  return Buffer.concat(chunks);
}

/** Where the disk takes only some of the bytes, they are removed again. A new file gets `mode`. */
export function appendWhole(path: string, bytes: Uint8Array, mode?: number): void {
  const isNew = !existsSync(path);
  const file = openSync(path, 'a', mode);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(file, bytes, written);
  } catch (error) {
    const stats = fstatSync(file);
    if (stats.isFile()) ftruncateSync(file, stats.size - written);
    if (isNew && stats.size === written) rmSync(path);
    throw error;
  } finally {
    closeSync(file);
  }
}
