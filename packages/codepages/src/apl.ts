import { GAP, singleByteSet } from './single-byte.ts';

/** Code page 310 from 0x40, sixteen bytes a row. Written by hand, because glibc has no table for it. */
const ROWS = [
  ' ABCDEFGHI      ',
  ' JKLMNOPQR      ',
  '  STUVWXYZ      ',
  '⋄∧¨⌻⍸⍷⊢⊣∨       ',
  '∼  ⎸⎹│    ↑↓≤⌈⌊→',
  '⎕▌▐▀▄■    ⊃⊂¤○±←',
  '¯°─•      ∩∪⊥[≥∘',
  '⍺∊⍳⍴⍵ ×\\÷ ∇∆⊤]≠∣',
  '{⁼+∎└┌├┴§ ⍲⍱⌷⌽⍂⍉',
  '}⁾-┼┘┐┤┬¶ ⌶!⍒⍋⍞⍝',
  '≡₁ʂʃ⍤⍥⍪€  ⌿⍀∵⊖⌹⍕',
  '⁰¹²³⁴⁵⁶⁷⁸⁹ ⍫⍙⍟⍎',
];

const APL = singleByteSet(' ' + ROWS.join('').slice(1).replaceAll(' ', GAP));

/** The character of a byte after Graphic Escape, or '' where there is none. The underlined capitals give plain ones. */
export function decodeApl(byte: number): string {
  return APL.decode(byte);
}

/** The byte to send after Graphic Escape. A plain capital or a blank has none: it belongs to the host code page. */
export function encodeApl(character: string): number | undefined {
  const byte = APL.encode(character);
  return byte !== undefined && byte >= 0x70 ? byte : undefined;
}
