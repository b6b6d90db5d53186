import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';

// prettier-ignore
const CONTROLS = [
  0x00, 0x01, 0x02, 0x03, 0x37, 0x2d, 0x2e, 0x2f, 0x16, 0x05, 0x25, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f,
  0x10, 0x11, 0x12, 0x13, 0x3c, 0x3d, 0x32, 0x26, 0x18, 0x19, 0x3f, 0x27, 0x1c, 0x1d, 0x1e, 0x1f,
];
const UNLIKE_037: Readonly<Record<string, number>> = { '[': 0x4a, ']': 0x4f, '^': 0x5f, '|': 0x6a, '\x7f': 0x07 };

/**
 * The fixed table by which IND$FILE's ASCII option translates, whatever the host's code page. Its upper half takes the
 * EBCDIC codes that ASCII leaves over, in their order, except that 0x9F is X'E1'.
 */
export function hostTable(): { toEbcdic: Uint8Array; toAscii: Uint8Array } {
  const bytes = Array.from({ length: 256 }, (_, byte) => byte);
  const lower = bytes.slice(0, 0x80).map((byte) => {
    const character = String.fromCharCode(byte);
    return CONTROLS[byte] ?? UNLIKE_037[character] ?? DEFAULT_CODE_PAGE.encode(character);
  });
  const upper = bytes.filter((byte) => !lower.includes(byte) && byte !== 0xe1);
  upper.splice(0x9f - 0x80, 0, 0xe1);
  const toEbcdic = Uint8Array.from([...lower, ...upper]);
  return { toEbcdic, toAscii: Uint8Array.from(bytes, (byte) => toEbcdic.indexOf(byte)) };
}
