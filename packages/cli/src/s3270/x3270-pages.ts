import type { CodePage } from '@greenroom/tn3270';

/** By page and code, the letters that x3270 shows in place of IBM's. */
const LETTERS: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  278: { 0x71: 'É', 0xe0: '\\' },
  871: { 0x4a: 'þ', 0xc0: 'Þ' },
  875: { 0xb4: 'ΐ', 0xb8: 'ΰ', 0xcc: 'ϊ', 0xcd: 'ϋ' },
  930: { 0x81: 'ｧ' },
};

/** The page as x3270 has it, so that a script reads and types what it would there. */
export function asInX3270(page: CodePage): CodePage {
  const letters = LETTERS[page.name];
  if (!letters) return page;
  const codes = new Map(Object.entries(letters).map(([code, letter]) => [letter, Number(code)]));
  return {
    ...page,
    decode: (byte) => letters[byte] ?? page.decode(byte),
    encode(character) {
      const byte = page.encode(character);
      return byte !== undefined && byte in letters ? (codes.get(character) ?? byte) : byte;
    },
  };
}
