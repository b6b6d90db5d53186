import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import { BUILT_CLI } from './serve.ts';

const RAW = ['-t', 'raw', '-r', '8000', '-c', '1'];
const LINEAR = [...RAW, '-e', 'signed', '-b', '16'];
const bytesOf = (samples: Int16Array) => new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
export const samplesOf = (bytes: Uint8Array) => new Int16Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 1);

export function temporaryFolder(context: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-call-'));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Has sox write a WAV file, and gives its path. */
export function saveWav(context: TestContext, samples: Int16Array): string {
  const path = join(temporaryFolder(context), 'message.wav');
  execFileSync('sox', [...LINEAR, '-', path], { input: bytesOf(samples) });
  return path;
}

/** Has sox decode G.711. */
export function decodeG711(codec: 'PCMU' | 'PCMA', bytes: Uint8Array): Int16Array {
  const law = ['-e', codec === 'PCMU' ? 'mu-law' : 'a-law', '-b', '8'];
  return samplesOf(execFileSync('sox', [...RAW, ...law, '-', ...LINEAR, '-'], { input: bytes }));
}

/** How many samples from the start are the same, but for the rounding of G.711, which is half a step at most. */
export function matchingSamples(sent: Int16Array, heard: Int16Array): number {
  const differs = sent.findIndex((sample, at) => !(Math.abs(sample - heard[at]) <= Math.abs(sample) / 32 + 12));
  return differs < 0 ? sent.length : differs;
}

/** Runs the built `greenroom callplay --json`. */
export function startCallplay(context: TestContext, args: string[], env = {}) {
  const child = spawn(process.execPath, [BUILT_CLI, 'callplay', '--json', ...args], {
    env: { ...process.env, ...env },
  });
  context.onTestFinished(() => void child.kill('SIGKILL'));
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const finished = once(child, 'close').then(([status]) => {
    const results = (stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line));
    return { status, results, output: stdout + stderr };
  });
  return { child, finished };
}
