import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** One line of the report. A benchmark file's default export gives a list of these. */
export interface Finding {
  measure: string;
  /** The figures behind the result, ours and the peer's. */
  figures: string;
  result: string;
  target?: string;
  met?: boolean;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const count = (value: number) => Math.round(value).toLocaleString('en');
export const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`;

/** Runs the contenders in turn, several times over, so that a busy spell falls on all alike. Gives each one's median. */
export async function inTurns(rounds: number, contenders: (() => Promise<number> | number)[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) samples[index].push(await contender());
  }
  return samples.map(median);
}

/** Runs a script in a new process that may call `gc()`, and gives the JSON that it prints. */
export async function inFreshProcess(script: URL, ...args: string[]) {
  const command = ['--expose-gc', '--import', 'tsx', fileURLToPath(script), ...args];
  return JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
}

/** Bytes in use, on and off the heap, once garbage is gone. Only for a script of `inFreshProcess`. */
export function memoryInUse(): number {
  // The second collection frees the buffers of what the first one found.
  globalThis.gc!();
  globalThis.gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
