import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './servers.ts';

export interface Hercules {
  port: number;
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 30_000;
const LISTENING = 'Waiting for console connection';

/** Starts Hercules on loopback with no operating system and two 3270 devices, 0700 and 0701. */
export function startHercules(): Promise<Hercules> {
  const machine = ['ARCHMODE S/370', 'MAINSIZE 16', 'NUMCPU 1', 'CNSLPORT 127.0.0.1:0', '0700 3270', '0701 3270'];
  return start(`${machine.join('\n')}\n`, [LISTENING]);
}

/** Starts the manual's machine, and loads ZZSA. */
export function startZzsa(): Promise<Hercules> {
  const machine = readFileSync(new URL('../../docs/examples/zzsa.cnf', import.meta.url), 'utf8');
  // ZZSA looks for devices until a STSCH instruction fails, which Hercules logs.
  return start(machine, [LISTENING, 'STSCH'], (cwd) => {
    execFileSync('dasdinit', ['-z', 'work01.cckd', '3390', 'WORK01', '10'], { cwd, stdio: 'ignore' });
    writeFileSync(join(cwd, 'hercules.rc'), 'ipl 000c\n');
  });
}

async function start(machine: string, awaited: string[], prepare?: (cwd: string) => void): Promise<Hercules> {
  const port = await freePort();
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-hercules-'));
  writeFileSync(join(cwd, 'hercules.cnf'), machine.replace(/(?<=CNSLPORT 127\.0\.0\.1:)\d+/, String(port)));
  prepare?.(cwd);

  const child = spawn('hercules', ['-d', '-f', 'hercules.cnf'], { cwd });
  const closed = once(child, 'close').finally(() => rmSync(cwd, { recursive: true }));
  // Its orderly shutdown can hang, and it has nothing to save.
  const kill = () => child.kill('SIGKILL');
  const deadline = setTimeout(kill, START_TIMEOUT_MS);

  let output = '';
  await new Promise<void>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      if (awaited.every((text) => output.includes(text))) resolve();
    };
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
