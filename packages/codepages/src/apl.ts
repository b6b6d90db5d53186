import { createCoder } from './table.ts';

/** Below this byte are only the blank and the underlined capitals. */
const FIRST_SYMBOL = 0x70;

/** Code page 310, with the characters that x3270 shows for it. It is written by hand: glibc has no table for it. */
const APL = createCoder(
  {
    runs: {
      0x40: ' ABCDEFGHI',
      0x51: 'JKLMNOPQR',
      0x62: 'STUVWXYZ',
      0x70: '⋄∧¨⌻⍸⍷⊢⊣∨',
      0x80: '∼',
      0x83: '⎸⎹│',
      0x8a: '↑↓≤⌈⌊→⎕▌▐▀▄■',
      0x9a: '⊃⊂¤○±←¯°─•',
      0xaa: '∩∪⊥[≥∘⍺∊⍳⍴⍵',
      0xb6: '×\\÷',
      0xba: '∇∆⊤]≠∣{⁼+∎└┌├┴§',
      0xca: '⍲⍱⌷⌽⍂⍉}⁾-┼┘┐┤┬¶',
      0xda: '⌶!⍒⍋⍞⍝≡₁ʂʃ⍤⍥⍪€',
      0xea: '⌿⍀∵⊖⌹⍕⁰¹²³⁴⁵⁶⁷⁸⁹',
      0xfb: '⍫⍙⍟⍎',
    },
    // IBM has these three where x3270 shows ⁼, ʂ and ʃ.
    encodings: { '⁽': 0xc1, '₂': 0xe2, '₃': 0xe3 },
  },
  0x100,
);

/** The character of a byte after Graphic Escape, or '' where there is none. The underlined capitals give plain ones. */
export function decodeApl(byte: number): string {
  return APL.decode(byte);
}

/** The byte to send after Graphic Escape. A plain capital or a blank has none: it belongs to the host code page. */
export function encodeApl(character: string): number | undefined {
  const byte = APL.encode(character);
  return byte !== undefined && byte >= FIRST_SYMBOL ? byte : undefined;
}
