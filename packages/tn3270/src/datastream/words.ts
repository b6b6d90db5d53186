/** Numbers of two and four bytes, with the high byte first. */
export const halfword = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];
export const fullword = (value: number): number[] => [...halfword(value >>> 16), ...halfword(value)];
export const halfwordAt = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];
