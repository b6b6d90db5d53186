/** Twelve-bit addresses reach this many cells. A larger screen needs fourteen bits. */
const TWELVE_BIT_CELLS = 0x1000;

/** Sets the top two bits so that a six-bit value is an EBCDIC graphic: a letter or digit where there is one. */
export function toGraphic(sixBits: number): number {
  const digit = sixBits & 0x0f;
  const isAlphanumeric = sixBits === 0x30 || (digit >= 1 && digit <= 9 && sixBits !== 0x21);
  return sixBits | (isAlphanumeric ? 0xc0 : 0x40);
}

export function decodeAddress(high: number, low: number): number {
  return high & 0xc0 ? ((high & 0x3f) << 6) | (low & 0x3f) : (high << 8) | low;
}

/** The two bytes of a buffer address on a screen of `cellCount` cells. */
export function encodeAddress(address: number, cellCount: number): [number, number] {
  if (cellCount > TWELVE_BIT_CELLS) return [address >> 8, address & 0xff];
  return [toGraphic(address >> 6), toGraphic(address & 0x3f)];
}
