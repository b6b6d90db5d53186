import { charactersOf, naturalWidth } from '@greenroom/script';
import type { CodePage } from '@greenroom/tn3270';
import { Ebcdic } from '@greenroom/tn3270/wire';

/** The bytes after the blank, up to 0xFE, are graphics. */
const GRAPHICS = 0xfe - Ebcdic.space;

export interface GrowingCodePage extends CodePage {
  /** The bytes of a cell that is known to be this wide. */
  bytesOf(character: string, wide: boolean): number[];
}

class Table {
  readonly #codes = new Map<string, number>();
  readonly #characters = new Map<number, string>();
  readonly #codeOf: (index: number) => number | undefined;

  constructor(blank: string, blankCode: number, codeOf: (index: number) => number | undefined) {
    this.#codes.set(blank, blankCode);
    this.#characters.set(blankCode, blank);
    this.#codeOf = codeOf;
  }

  encode(character: string): number | undefined {
    const code = this.#codes.get(character) ?? this.#codeOf(this.#codes.size - 1);
    if (code === undefined) return undefined;
    this.#codes.set(character, code);
    this.#characters.set(code, character);
    return code;
  }

  decode(code: number): string {
    return this.#characters.get(code) ?? '';
  }
}

const graphic = (index: number): number => Ebcdic.space + 1 + index;

/**
 * A code page that gives each character a code when it is first encoded. A script is Unicode, and one typed by hand may
 * fit no host's code page; these bytes never leave the terminal. `alsoWide` is for such as Greek in double-byte text.
 */
export function growingCodePage(alsoWide: ReadonlySet<string>): GrowingCodePage {
  const single = new Table(' ', Ebcdic.space, (index) => (index < GRAPHICS ? graphic(index) : undefined));
  const double = new Table('\u3000', (Ebcdic.space << 8) | Ebcdic.space, (index) =>
    index < GRAPHICS ** 2 ? (graphic(Math.floor(index / GRAPHICS)) << 8) | graphic(index % GRAPHICS) : undefined,
  );
  const encoder = (table: Table, wide: boolean) => (text: string) => {
    const [character, second] = charactersOf(text);
    if (second !== undefined || /\p{Cc}/u.test(character)) return undefined;
    return (naturalWidth(character) === 2 || alsoWide.has(character)) === wide ? table.encode(character) : undefined;
  };
  return {
    name: 'practice',
    cgcsgid: 0,
    encode: encoder(single, false),
    decode: (byte) => single.decode(byte),
    doubleByte: { cgcsgid: 0, encode: encoder(double, true), decode: (code) => double.decode(code) },
    bytesOf(character, wide) {
      const code = (wide ? double : single).encode(character) ?? Ebcdic.space;
      return wide ? [code >> 8 || code, code & 0xff] : [code];
    },
  };
}
