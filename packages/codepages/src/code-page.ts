/** The double-byte half of a Chinese, Japanese or Korean code page. A code is the two bytes, high byte first. */
export interface DoubleByteSet {
  /** Character set in the high 16 bits and code page in the low 16, as a Query Reply states them. */
  readonly cgcsgid: number;
  /** The character of a code, or '' where there is none. A few are more than one code point. */
  decode(code: number): string;
  encode(character: string): number | undefined;
}

/** The graphics of a host code page. Control bytes (below 0x40, and 0xFF) are never decoded or encoded. */
export interface CodePage {
  /** The canonical name: '037', '1047', 'bracket'. */
  readonly name: string;
  /** Character set in the high 16 bits and code page in the low 16, as a Query Reply states them. */
  readonly cgcsgid: number;
  /** The character of a byte, or '' where there is none. */
  decode(byte: number): string;
  encode(character: string): number | undefined;
  readonly doubleByte?: DoubleByteSet;
}
