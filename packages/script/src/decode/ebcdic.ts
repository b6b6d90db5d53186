import type { CodePage } from '@greenroom/codepages';

export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;
const SHORTEST_RECORD = 16;
/** The largest record length (LRECL) of a z/OS data set. */
const LONGEST_RECORD = 32_760;

/** NL, LF and CR. Every other control reads as a blank. */
export const LINE_ENDS = new Map([
  [0x15, '\n'],
  [0x25, '\n'],
  [0x0d, '\r'],
]);

/** ASCII's blank, digits and line feed are controls in EBCDIC, so a file in EBCDIC has next to none of them. */
export function looksLikeEbcdic(sample: Uint8Array): boolean {
  const ascii = sample.filter((byte) => byte === 0x0a || (byte >= 0x20 && byte < 0x3f && byte !== 0x25)).length;
  return ascii * 100 < sample.length && sample.some((byte) => byte === 0x40 || byte === 0x15 || byte === 0x25);
}

function singleByteTable(page: CodePage): string[] {
  return Array.from({ length: 256 }, (_, byte) => LINE_ENDS.get(byte) ?? (page.decode(byte) || ' '));
}

/** Shifts take no room in the text, as in a file that a transfer has converted. */
function decodeBytes(bytes: Uint8Array, table: readonly string[], { doubleByte }: Partial<CodePage> = {}): string {
  const chunks: string[] = [];
  let characters: string[] = [];
  let shifted = false;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte < 0x40) shifted = byte === SHIFT_OUT;
    if (doubleByte && (byte === SHIFT_OUT || byte === SHIFT_IN)) continue;
    characters.push(doubleByte && shifted ? doubleByte.decode((byte << 8) | bytes[++index]) || '\ufffd' : table[byte]);
    if (characters.length < 0x4000) continue;
    chunks.push(characters.join(''));
    characters = [];
  }
  return chunks.join('') + characters.join('');
}

/**
 * Finds the length of fixed-length records. Every match of `recordStart` falls on a multiple of the true length, and so
 * of its divisors too. Other lengths line up with fewer matches. The result is the longest length with the most.
 */
function findRecordLength(text: string, recordStart: RegExp): number | undefined {
  const start = new RegExp(` {0,15}(?:${recordStart.source})`, 'iy');
  let best: number | undefined;
  let mostFound = Math.min(2, Math.ceil(text.length / 256));
  for (let length = SHORTEST_RECORD; length <= Math.min(LONGEST_RECORD, text.length); length++) {
    if (text.length % length !== 0) continue;
    let found = 0;
    for (let offset = 0; offset < text.length; offset += length) {
      start.lastIndex = offset;
      if (start.test(text)) found++;
    }
    if (found >= mostFound) [best, mostFound] = [length, found];
  }
  return best;
}

/** Undefined for a file that has neither line ends nor records of one length. */
export function decodeEbcdic(bytes: Uint8Array, page: CodePage, recordStart: RegExp): string | undefined {
  const table = singleByteTable(page);
  const unshifted = decodeBytes(bytes, table);
  if (/[\r\n]/.test(unshifted) || !unshifted.trim())
    return page.doubleByte ? decodeBytes(bytes, table, page) : unshifted;
  const length = findRecordLength(unshifted, recordStart);
  if (length === undefined) return undefined;
  const record = (_: unknown, index: number): string =>
    `${decodeBytes(bytes.subarray(index * length, (index + 1) * length), table, page).trimEnd()}\n`;
  return Array.from({ length: bytes.length / length }, record).join('');
}
