/**
 * How CUT mode writes any byte with characters that every 3270 can show. There are four sets, called quadrants, which
 * share one alphabet. A selector character picks the set for all that follows, also in later frames.
 */
import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const ALPHABET = ` ${LETTERS_AND_DIGITS}%&_()<+,-./:>?`;
const SELECTORS = ";=*'";

/** These characters are the same bytes in every code page. */
export const ebcdicOf = (text: string): number[] =>
  Array.from(text, (character) => DEFAULT_CODE_PAGE.encode(character)!);

/** From this character of the alphabet on, each stands for the next byte of the range. */
type Run = readonly [character: string, first: number, last: number];

// prettier-ignore
const QUADRANTS: readonly (readonly Run[])[] = [
  ebcdicOf(ALPHABET).map((byte, index) => [ALPHABET[index], byte, byte]),
  [[' ', 0x20, 0x20], ['A', 0x41, 0x5a], ['a', 0x61, 0x7a], ['0', 0x30, 0x39], ['%', 0x25, 0x2f], [':', 0x3a, 0x3b],
    ['?', 0x3f, 0x3f]],
  // IND$FILE for VM/370 writes a null as the blank, and x3270 as the A.
  [[' ', 0x00, 0x00], ['A', 0x00, 0x19], ['0', 0x3c, 0x3e], ['4', 0xfa, 0xff], ['%', 0x7b, 0x7f], ['<', 0x1a, 0x1f]],
  [['A', 0xa0, 0xa1], ['C', 0xea, 0xef], ['I', 0xe0, 0xe1], ['K', 0xaa, 0xb9], ['a', 0x80, 0x80], ['c', 0xca, 0xcf],
    ['i', 0xc0, 0xc0], ['k', 0x8a, 0x90], ['s', 0xda, 0xdf], ['y', 0xd0, 0xd0], ['1', 0x21, 0x24], ['5', 0x5b, 0x5c],
    ['8', 0x5e, 0x5f], ['&', 0x9c, 0x9f], ['<', 0xba, 0xbf], [':', 0x9a, 0x9b]],
];

interface Quadrant {
  readonly selector: number;
  readonly characterOf: Map<number, number>;
  readonly byteOf: Map<number, number>;
}

const quadrants = QUADRANTS.map((runs, index): Quadrant => {
  const pairs = runs.flatMap(([character, first, last]) =>
    ebcdicOf(ALPHABET.slice(ALPHABET.indexOf(character)).slice(0, last - first + 1)).map(
      (code, offset) => [code, first + offset] as const,
    ),
  );
  const characterOf = new Map(pairs.map(([code, byte]) => [byte, code]));
  return { selector: ebcdicOf(SELECTORS)[index], characterOf, byteOf: new Map(pairs) };
});

/** Gives a file as the characters of one frame after another. */
export class CutEncoder {
  /** How many bytes of the file have been given whole. */
  count = 0;
  readonly #file: Uint8Array;
  #quadrant?: Quadrant;

  constructor(file: Uint8Array) {
    this.#file = file;
  }

  /** Empty at the end of the file. */
  take(room: number): number[] {
    const characters: number[] = [];
    while (characters.length < room && this.count < this.#file.length) {
      const byte = this.#file[this.count];
      const character = this.#quadrant?.characterOf.get(byte);
      if (character === undefined) this.#quadrant = quadrants.find(({ characterOf }) => characterOf.has(byte));
      else this.count++;
      characters.push(character ?? this.#quadrant!.selector);
    }
    return characters;
  }
}

export class CutDecoder {
  #quadrant?: Quadrant;

  /** Undefined where a character stands for no byte. */
  decode(characters: Iterable<number>): Uint8Array | undefined {
    const bytes: number[] = [];
    for (const character of characters) {
      const byte = this.#quadrant?.byteOf.get(character);
      if (byte !== undefined) bytes.push(byte);
      else this.#quadrant = quadrants.find(({ selector }) => selector === character);
      if (!this.#quadrant) return undefined;
    }
    return Uint8Array.from(bytes);
  }
}
