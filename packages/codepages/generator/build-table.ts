import type { Table } from '../src/table.ts';
import { CORRECTIONS, LOOK_ALIKES } from './corrections.ts';
import { decodeAll, encodeAll } from './iconv.ts';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const SINGLE_BYTE_CODES = range(0x40, 0xfe);
const DOUBLE_BYTE_CODES = [
  0x4040,
  ...range(0x41, 0xfe).flatMap((high) => range(0x41, 0xfe).map((low) => (high << 8) | low)),
];
/** Every character for which iconv may know a one-way mapping. */
const BASIC_PLANE = [...range(0xa0, 0xd7ff), ...range(0xe000, 0xfffd)].map((point) => String.fromCodePoint(point));

/** glibc has no 924, and its 290 has fullwidth Katakana, where IBM's table and the single bytes of 930 have halfwidth. */
const OTHER_CHARSETS: Record<string, string> = { bracket: 'IBM037', 290: 'IBM930', 924: 'IBM1047' };

export function charsetOf(page: string): string {
  return OTHER_CHARSETS[page] ?? `IBM${page}`;
}

/** Takes none of iconv's one-way mappings: a character that the page lacks is better refused than changed. */
export function singleByteTable(page: string): Table {
  const { characters, codes } = readPage(page, SINGLE_BYTE_CODES, []);
  // Its corrections put other characters in, not other forms of the same ones.
  if (page === '924')
    for (const [character, code] of codes) if (characters.get(code) !== character) codes.delete(character);
  return pack(characters, codes);
}

export function doubleByteTable(page: string): Table {
  const { characters, codes } = readPage(page, DOUBLE_BYTE_CODES, BASIC_PLANE);
  for (const group of LOOK_ALIKES) {
    const code = [...group].map((member) => codes.get(member)).find((found) => found !== undefined);
    for (const member of group) if (code !== undefined && !codes.has(member)) codes.set(member, code);
  }
  return pack(characters, codes);
}

interface Mappings {
  characters: Map<number, string>;
  codes: Map<string, number>;
}

/** Both directions of one half of a page, corrected. `candidates` are tried as one-way mappings. */
function readPage(page: string, half: number[], candidates: string[]): Mappings {
  const charset = charsetOf(page);
  const characters = decodeAll(charset, half);
  const encoded = encodeAll(charset, [...characters.values(), ...candidates]);
  const codes = new Map([...encoded].filter(([, code]) => characters.has(code)));

  for (const [code, character] of Object.entries(CORRECTIONS[page] ?? {})) {
    if (half.includes(Number(code))) characters.set(Number(code), character);
  }
  // A character must go to a code that shows it. Corrections move some, and glibc sends the ~ and \ of 930 and 939
  // to the overline and the yen sign.
  for (const [code, character] of characters) {
    if (characters.get(codes.get(character) ?? 0) !== character) codes.set(character, code);
  }
  return { characters, codes };
}

function pack(characters: Map<number, string>, codes: Map<string, number>): Table {
  const runs: Record<number, string> = {};
  const sequences: Record<number, string> = {};
  const lowestCodes = new Map<string, number>();
  let first = 0;
  let next = 0;
  for (const [code, character] of [...characters].sort(([a], [b]) => a - b)) {
    if (!lowestCodes.has(character)) lowestCodes.set(character, code);
    if ([...character].length > 1) {
      sequences[code] = character;
      continue;
    }
    if (code !== next) first = code;
    runs[first] = (runs[first] ?? '') + character;
    next = code + 1;
  }
  const encodings = Object.fromEntries([...codes].filter(([character, code]) => lowestCodes.get(character) !== code));
  return { runs, sequences, encodings };
}
