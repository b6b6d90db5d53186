import { appendFileSync } from 'node:fs';
import type { Sender } from '../access/access-control.ts';
import { MinuteCounts } from '../connections/limits.ts';
import type { Connection, ConnectionRegistry } from '../connections/registry.ts';
import type { Log } from '../log.ts';

/** All that a line can hold. Nothing here comes from a frame, a header's secret or a query. */
interface AuditEntry extends Sender {
  readonly event: 'opened' | 'closed' | 'refused' | 'saved' | 'deleted';
  readonly host?: string;
  /** The started task that the connection was opened for, or refused. */
  readonly task?: string;
  /** Joins an `opened` to its `closed`. */
  readonly connection?: string;
  readonly cause?: string;
  readonly seconds?: number;
  readonly bytesToHost?: number;
  readonly bytesFromHost?: number;
  readonly demo?: string;
  readonly revision?: number;
  readonly before?: number;
}

export type Audit = (entry: AuditEntry) => void;

/** Anyone can cause refusals, so without a limit anyone could fill the disk. The metrics count every refusal. */
const REFUSALS_PER_MINUTE = 120;

/** The file is opened for each line, so that it can be rotated without a signal, and no line waits in a buffer. */
function appendTo(path: string, log?: Log): (line: string) => void {
  const append = (line: string): void => appendFileSync(path, line, { mode: 0o640 });
  try {
    append('');
  } catch (cause) {
    const fix = 'Name a file in a folder that exists, and that this user may write to.';
    throw new Error(`audit (${path}) cannot be written. ${fix}`, { cause });
  }
  return (line) => {
    try {
      append(line);
    } catch (error) {
      log?.warn({ detail: (error as Error).message }, `This line is missing from the audit log: ${line.trim()}`);
    }
  };
}

/** `target` is a file, or '-' for standard output. */
export function auditLog(target: string | undefined, log?: Log): Audit {
  if (target === undefined) return () => {};
  const write = target === '-' ? (line: string) => process.stdout.write(line) : appendTo(target, log);
  const refusals = new MinuteCounts();
  return (entry) => {
    if (entry.event === 'refused') {
      // Callers who are not signed in share one limit, so they cannot push a user's refusals out of the log.
      if (refusals.of(entry.user ?? '') >= REFUSALS_PER_MINUTE) return;
      refusals.add(entry.user ?? '');
    }
    write(`${JSON.stringify({ version: 1, time: new Date().toISOString(), ...entry })}\n`);
  };
}

export function auditConnections(connections: ConnectionRegistry, audit: Audit): void {
  const describe = ({ user, address, forwardedFor, host, task, id }: Connection): Omit<AuditEntry, 'event'> => {
    return { user, address, forwardedFor, host, task, connection: id };
  };
  connections.on('opened', (connection) => audit({ event: 'opened', ...describe(connection) }));
  connections.on('closed', (connection, cause) => {
    const { bytesToHost, bytesFromHost } = connection.bridge;
    const seconds = Math.round((performance.now() - connection.start) / 1000);
    audit({ event: 'closed', ...describe(connection), cause, seconds, bytesToHost, bytesFromHost });
  });
}
