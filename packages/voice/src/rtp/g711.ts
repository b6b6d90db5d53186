/** The two laws of G.711, by their names in SDP. */
export type Codec = 'PCMU' | 'PCMA';

const highestBit = (value: number): number => 31 - Math.clz32(value);

/** A sign, a three-bit segment and a four-bit step of the 14-bit sample, all inverted. */
function muLaw(sample: number): number {
  // The bias of 33 puts the start of every segment on a power of two.
  const biased = Math.min(Math.abs(sample >> 2) + 33, 0x1fff);
  const segment = highestBit(biased) - 5;
  return ((segment << 4) | ((biased >> (segment + 1)) & 0x0f)) ^ (sample < 0 ? 0x7f : 0xff);
}

/** The same of the 13-bit sample, with every other bit inverted. The two lowest segments share one step size. */
function aLaw(sample: number): number {
  const size = (sample < 0 ? ~sample : sample) >> 3;
  const segment = Math.max(highestBit(size) - 4, 0);
  return ((segment << 4) | ((size >> Math.max(segment, 1)) & 0x0f)) ^ (sample < 0 ? 0x55 : 0xd5);
}

export function encodeG711(codec: Codec, samples: Int16Array): Uint8Array {
  return Uint8Array.from(samples, codec === 'PCMU' ? muLaw : aLaw);
}
