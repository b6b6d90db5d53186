const STEPS = Array.from({ length: 49 }, (_, index) => Math.floor(16 * 1.1 ** index));
const STEP_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** Dialogic (OKI) ADPCM: 12-bit samples as 4-bit differences, the high half of each byte first. */
export function decodeVox(bytes: Uint8Array): Int16Array {
  const samples = new Int16Array(bytes.length * 2);
  let value = 0;
  let step = 0;
  for (let index = 0; index < samples.length; index++) {
    const code = index % 2 === 0 ? bytes[index >> 1] >> 4 : bytes[index >> 1] & 15;
    const change = ((STEPS[step] * (2 * (code & 7) + 1)) >> 3) << 4;
    value = Math.max(-32768, Math.min(32767, code & 8 ? value - change : value + change));
    step = Math.max(0, Math.min(STEPS.length - 1, step + STEP_CHANGES[code & 7]));
    samples[index] = value;
  }
  return samples;
}
