/** The stored form of a character set. A code is one byte, or two with the high byte first. */
export interface Table {
  /** By first code, the characters of consecutive codes, one code point each. */
  readonly runs: Readonly<Record<number, string>>;
  /** By code, the characters that take more than one code point. */
  readonly sequences?: Readonly<Record<number, string>>;
  /** The codes to send for look-alikes, and for characters whose lowest code is not the one to send. */
  readonly encodings?: Readonly<Record<string, number>>;
}

export interface Coder {
  decode(code: number): string;
  encode(character: string): number | undefined;
}

/** Unpacks a table whose codes are below `size`. Many users never encode, so that direction waits for its first use. */
export function createCoder(table: Table, size: number): Coder {
  const characters = new Array<string>(size).fill('');
  for (const [first, run] of Object.entries(table.runs)) {
    let code = Number(first);
    for (const character of run) characters[code++] = character;
  }
  Object.assign(characters, table.sequences);

  let codes: Map<string, number> | undefined;
  return {
    decode: (code) => characters[code] ?? '',
    encode: (character) => (codes ??= invert(characters, table)).get(character),
  };
}

function invert(characters: readonly string[], table: Table): Map<string, number> {
  const codes = new Map(Object.entries(table.encodings ?? {}));
  characters.forEach((character, code) => {
    if (character && !codes.has(character)) codes.set(character, code);
  });
  return codes;
}
