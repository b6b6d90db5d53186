import type { ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** Whether this very process has bound a loopback port, which a trial connection could not tell. Linux only. */
export function hasBound(child: ChildProcess, transport: 'tcp' | 'udp', port: number): boolean {
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  try {
    const folder = `/proc/${child.pid}/fd`;
    const open = readdirSync(folder).map((name) => readlinkSync(`${folder}/${name}`));
    return readFileSync(`/proc/net/${transport}`, 'utf8')
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .some((columns) => columns[1] === address && open.includes(`socket:[${columns[9]}]`));
  } catch {
    // It closed a file, or ended, while we looked.
    return false;
  }
}
