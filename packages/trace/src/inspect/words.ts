import { toHex } from '../hex.ts';

export const hexName = (bytes: number | Uint8Array): string =>
  `X'${toHex(typeof bytes === 'number' ? [bytes] : bytes).toUpperCase()}'`;

type Codes = Readonly<Record<string, number>>;

/** The name that a table of the engine has for a code, as "EraseWrite". */
export function nameIn(codes: Codes, code: number): string {
  const name = Object.keys(codes).find((key) => codes[key] === code);
  return name === undefined
    ? hexName(code > 0xff ? Uint8Array.of(code >> 8, code) : (code ?? 0))
    : name[0].toUpperCase() + name.slice(1);
}

/** The same in the spelling of the Telnet RFCs, as "END-OF-RECORD". */
export const telnetNameIn = (codes: Codes, code: number): string =>
  nameIn(codes, code)
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toUpperCase();

export const bitNames = (bits: Codes, value: number): string[] =>
  Object.keys(bits).filter((name) => value & bits[name]);

/** Writes controls, line separators and direction marks as escapes, so that text cannot start or disguise a line. */
export const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0)!;
    return code < 0x100 ? `\\x${toHex([code])}` : `\\u{${code.toString(16)}}`;
  });

export const quoted = (text: string): string => `'${escaped(text.replace(/['\\]/g, '\\$&'))}'`;

export const quotedAscii = (bytes: Uint8Array): string =>
  quoted(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const HIDDEN = '(hidden)';
