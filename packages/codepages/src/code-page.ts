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

/** What a list of code pages shows of one, without loading its tables. */
export interface CodePageInfo {
  /** The canonical name: '037', '1047', 'bracket'. */
  readonly name: string;
  /** Where it is used: 'Germany, Austria'. */
  readonly description: string;
  /** Other names for it, in lower case: 'german'. */
  readonly aliases: readonly string[];
  /** Whether it has a double-byte half. */
  readonly doubleByte: boolean;
}
