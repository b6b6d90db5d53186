import { setImmediate } from 'node:timers/promises';
import { SAMPLE_RATE } from '../line.ts';
import type { Recording } from './wav.ts';

// A Kaiser-windowed sinc: flat to 0.85 of the lower Nyquist frequency (3400 Hz), and 80 dB down at that frequency.
const CUTOFF = 0.925;
const BETA = 8.2;
/** Samples of the lower rate on each side. */
const REACH = 36;
/** Every common rate needs fewer. For an odd one, the position between two samples is rounded. */
const MAX_PHASES = 1024;
/** Other calls may be playing, and their packets must not wait for this work. */
const BLOCK = 800;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
const toSample = (value: number): number => Math.max(-32768, Math.min(32767, Math.round(value)));

function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** For a point that lies `fraction` after the input sample at index `reach`. `scale` is input samples to one of the lower rate. */
function weightsFor(fraction: number, reach: number, scale: number): Float32Array {
  const weights = Float32Array.from({ length: 2 * reach + 1 }, (_, tap) => {
    const distance = (tap - reach - fraction) / scale;
    if (Math.abs(distance) >= REACH) return 0;
    const angle = Math.PI * CUTOFF * distance;
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * bessel(BETA * Math.sqrt(1 - (distance / REACH) ** 2));
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Brings a recording to the rate of the line. */
export async function resample({ rate, length, at }: Recording): Promise<Int16Array> {
  const output = new Int16Array(Math.round((length * SAMPLE_RATE) / rate));
  const ratio = rate / SAMPLE_RATE;
  const scale = Math.max(1, ratio);
  const reach = rate === SAMPLE_RATE ? 0 : Math.ceil(REACH * scale);
  const phases = Math.min(MAX_PHASES, SAMPLE_RATE / gcd(rate, SAMPLE_RATE));
  const kernels: Float32Array[] = [];
  const input = new Float32Array(Math.ceil(BLOCK * ratio) + 2 * reach + 2);

  for (let start = 0; start < output.length; start += BLOCK) {
    const first = Math.floor((start * rate) / SAMPLE_RATE);
    for (let index = 0, frame = first - reach; index < input.length; index++, frame++) {
      input[index] = frame >= 0 && frame < length ? at(frame) : 0;
    }
    for (let index = start; index < Math.min(start + BLOCK, output.length); index++) {
      const offset = Math.floor((index * rate) / SAMPLE_RATE) - first;
      const phase = Math.round((((index * rate) % SAMPLE_RATE) * phases) / SAMPLE_RATE);
      const weights = (kernels[phase] ??= weightsFor(phase / phases, reach, scale));
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * input[offset + tap];
      output[index] = toSample(sum);
    }
    await setImmediate();
  }
  return output;
}
