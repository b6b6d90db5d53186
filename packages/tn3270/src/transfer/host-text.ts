/**
 * Converts text to and from the bytes that are transferred. Each character goes as the byte that IND$FILE's fixed table
 * will turn into the right byte of the session's code page, as in x3270. Controls go as they are.
 */
import type { CodePage } from '@greenroom/codepages';
import { Ebcdic } from '../codes.ts';
import { hostTable } from './host-table.ts';

const QUESTION_MARK = 0x3f;
const EXAMPLES = 5;

/** Counts the characters that had to become question marks, and keeps the first few. */
export class UnmappedCharacters {
  #count = 0;
  readonly #examples = new Map<string, number>();

  add(what: string, line: number): void {
    this.#count++;
    if (this.#examples.size < EXAMPLES && !this.#examples.has(what)) this.#examples.set(what, line);
  }

  describe(lackedBy: string): string | undefined {
    if (this.#count === 0) return undefined;
    const examples = Array.from(this.#examples, ([what, line]) => `${what} in line ${line}`).join(', ');
    const count = this.#count === 1 ? '1 character' : `${this.#count} characters`;
    return `${lackedBy} lacks ${count} of the file: ${examples}. A question mark stands for each.`;
  }
}

const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, '0');
export const nameOf = (character: string): string =>
  /[\p{C}\p{Z}]/u.test(character) ? `U+${hex(character.codePointAt(0)!, 4)}` : `"${character}"`;

const isControl = (code: number): boolean => code < 0x20 || (code >= 0x7f && code < 0x9f);

export function toHostText(text: string, codePage: CodePage, unmapped: UnmappedCharacters): Uint8Array {
  const { toAscii } = hostTable();
  const joined = text.replace(/\P{M}\p{M}+/gu, (cluster) => cluster.normalize());
  const bytes = new Uint8Array(codePage.doubleByte ? joined.length * 3 + 1 : joined.length);
  let [length, line, shifted] = [0, 1, false];
  for (const character of joined) {
    const code = character.charCodeAt(0);
    const single = codePage.encode(character);
    const double = single === undefined ? codePage.doubleByte?.encode(character) : undefined;
    if (shifted !== (double !== undefined)) {
      shifted = !shifted;
      bytes[length++] = shifted ? Ebcdic.shiftOut : Ebcdic.shiftIn;
    }
    if (double !== undefined) {
      bytes[length++] = toAscii[double >> 8];
      bytes[length++] = toAscii[double & 0xff];
    } else if (single !== undefined) bytes[length++] = toAscii[single];
    else if (isControl(code)) bytes[length++] = code;
    else {
      bytes[length++] = QUESTION_MARK;
      unmapped.add(nameOf(character), line);
    }
    if (character === '\n') line++;
  }
  if (shifted) bytes[length++] = Ebcdic.shiftIn;
  return bytes.subarray(0, length);
}

/** Joining in pieces keeps a large file from becoming one list entry for each character. */
const PIECE = 8192;

export function fromHostText(bytes: Uint8Array, codePage: CodePage, unmapped: UnmappedCharacters): string {
  const { toEbcdic } = hostTable();
  const { doubleByte } = codePage;
  const piece: string[] = [];
  let [text, line, shifted] = ['', 1, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (isControl(byte)) {
      const isShift = doubleByte && (byte === Ebcdic.shiftOut || byte === Ebcdic.shiftIn);
      shifted = Boolean(isShift) && byte === Ebcdic.shiftOut;
      if (!isShift) piece.push(String.fromCharCode(byte));
      if (byte === 0x0a) line++;
    } else {
      const isPair = shifted && at + 1 < bytes.length && !isControl(bytes[at + 1]);
      const code = isPair ? (toEbcdic[byte] << 8) | toEbcdic[bytes[++at]] : toEbcdic[byte];
      const character = shifted ? doubleByte?.decode(code) : codePage.decode(code);
      if (!character) unmapped.add(`X'${hex(code, 2)}'`, line);
      piece.push(character || '?');
    }
    if (piece.length === PIECE) text += piece.splice(0).join('');
  }
  return text + piece.join('');
}
