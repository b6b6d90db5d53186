import { toHex } from './hex.ts';
import type { Sender } from './message.ts';

/** The highest version of Greenroom's own traces that is read, and the one that is written. */
export const TRACE_VERSION = 1;

export const BYTES_PER_LINE = 32;

/** As x3270 writes them: the direction, the offset in three columns, and up to 32 bytes. */
export function byteLines(from: Sender, bytes: Uint8Array): string {
  let lines = '';
  for (let offset = 0; offset < bytes.length; offset += BYTES_PER_LINE) {
    const hex = toHex(bytes.subarray(offset, offset + BYTES_PER_LINE));
    lines += `${from === 'host' ? '<' : '>'} 0x${offset.toString(16).padEnd(3)} ${hex}\n`;
  }
  return lines;
}
