import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './servers.ts';

export interface Hercules {
  port: number;
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 30_000;

/** Starts Hercules on loopback with no operating system and two 3270 devices, 0700 and 0701. */
export async function startHercules(): Promise<Hercules> {
  const port = await freePort();
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-hercules-'));
  const machine = ['ARCHMODE S/370', 'MAINSIZE 16', 'NUMCPU 1', `CNSLPORT 127.0.0.1:${port}`, '0700 3270', '0701 3270'];
  writeFileSync(join(cwd, 'hercules.cnf'), `${machine.join('\n')}\n`);

  const child = spawn('hercules', ['-d', '-f', 'hercules.cnf'], { cwd });
  const closed = once(child, 'close').finally(() => rmSync(cwd, { recursive: true }));
  // Its orderly shutdown can hang, and it has nothing to save.
  const kill = () => child.kill('SIGKILL');
  const deadline = setTimeout(kill, START_TIMEOUT_MS);

  let output = '';
  await new Promise<void>((resolve, reject) => {
    const read = (chunk: Buffer) => (output += chunk).includes('Waiting for console connection') && resolve();
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`Hercules did not start:\n${output}`)), reject);
  }).finally(() => clearTimeout(deadline));

  return {
    port,
    async stop() {
      kill();
      await closed;
    },
  };
}
