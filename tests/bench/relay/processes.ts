import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../support/servers.ts';

/** Empty for a process that has just ended. */
function read(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** A process and all that it has forked. */
function familyOf(root: number): number[] {
  const pids = readdirSync('/proc').map(Number).filter(Boolean);
  const parents = new Map(pids.map((pid) => [pid, Number(/^PPid:\s*(\d+)/m.exec(read(pid, 'status'))?.[1])]));
  const descends = (pid?: number): boolean => !!pid && (pid === root || descends(parents.get(pid)));
  return pids.filter(descends);
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/**
 * Proportional set size, which counts a page that forked children share only once.
 * Program files are left out: their share moves whenever another process of the same program starts or ends.
 */
export const kilobytesOf = (root: number) =>
  sum(familyOf(root).map((pid) => Number(/^Pss_Anon:\s*(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0)));

/** Time on a core so far, in user and kernel mode, of every thread. */
export function cpuMicrosecondsOf(root: number): number {
  const ofThreads = (pid: number) => readdirSync(`/proc/${pid}/task`).map((id) => read(pid, `task/${id}/schedstat`));
  return sum(familyOf(root).flatMap((pid) => ofThreads(pid).map((line) => (parseInt(line) || 0) / 1000)));
}

/** Starts a server on a free loopback port, and waits until it listens. */
export async function startServer(command: string, argumentsFor: (port: number) => (string | number)[]) {
  const port = await freePort();
  const child = spawn(command, argumentsFor(port).map(String), { stdio: 'ignore' });
  const closed = once(child, 'close');
  for (;;) {
    if (child.exitCode !== null) throw new Error(`${command} ended before it listened.`);
    const probe = connect(port, '127.0.0.1');
    const listens = await once(probe, 'connect').then(Boolean, () => false);
    probe.destroy();
    if (listens) break;
    await sleep(100);
  }
  return { url: `http://127.0.0.1:${port}/`, port, pid: child.pid!, stop: () => (child.kill(), closed) };
}
