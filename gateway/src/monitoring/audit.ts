import type { Sender } from '../access/access-control.ts';
import { MinuteCounts } from '../connections/limits.ts';
import type { Connection, ConnectionRegistry } from '../connections/registry.ts';
import type { Log } from '../log.ts';
import { LineWriter } from './line-writer.ts';
import type { Sink } from './line-writer.ts';
import { fileSink, streamSink } from './sinks.ts';

/** All that a line can hold. Nothing here comes from a frame, a header's secret or a query. */
interface AuditEntry extends Sender {
  readonly event:
    | 'opened'
    | 'lu'
    | 'closed'
    | 'refused'
    | 'saved'
    | 'deleted'
    | 'reloaded'
    | 'signed-in'
    | 'signed-out'
    | 'ended'
    | 'notice'
    | 'replica-removed'
    | 'gap';
  readonly host?: string;
  /** The started task that the connection was opened for, or refused. */
  readonly task?: string;
  /** Joins an `opened` to its `closed`. */
  readonly connection?: string;
  readonly lu?: string;
  readonly cause?: string;
  readonly seconds?: number;
  readonly bytesToHost?: number;
  readonly bytesFromHost?: number;
  /** The host may not have had all that the client sent. */
  readonly incomplete?: true;
  readonly demo?: string;
  readonly revision?: number;
  readonly before?: number;
  /** Whose session an administrator ended. `user` is the administrator. */
  readonly owner?: string;
  /** What an administrator wrote to users, and how many terminals a notice was for. */
  readonly message?: string;
  readonly terminals?: number;
  readonly replica?: string;
  /** How many lines are missing at a `gap`. */
  readonly lines?: number;
}

export type Audit = (entry: AuditEntry) => void;

export interface AuditLog {
  readonly audit: Audit;
  /** Absent where there is no audit log. */
  readonly writer?: LineWriter;
}

/** Anyone can cause refusals, so without a limit anyone could fill the disk. The metrics count every refusal. */
const REFUSALS_PER_MINUTE = 120;

const LU_LINES_PER_CONNECTION = 20;

const lineOf = (entry: AuditEntry): string =>
  `${JSON.stringify({ version: 1, time: new Date().toISOString(), ...entry })}\n`;

function sinkFor(target: string): Sink {
  try {
    return target === '-' ? streamSink(process.stdout) : fileSink(target);
  } catch (cause) {
    const fix = 'Name a file in a folder that exists, and that this user may write to.';
    throw new Error(`audit (${target}) cannot be written. ${fix}`, { cause });
  }
}

/** `target` is a file, or '-' for standard output. */
export function auditLog(target: string | undefined, log?: Log): AuditLog {
  if (target === undefined) return { audit: () => {} };
  const writer = new LineWriter(sinkFor(target), {
    gapLine: (lines) => lineOf({ event: 'gap', lines }),
    onUnwritten: (line, detail) => log?.warn({ detail }, `This line is missing from the audit log: ${line.trim()}`),
    onCaughtUp: () => log?.warn('The audit log can be written again. The lines that waited are now in it.'),
  });
  const refusals = new MinuteCounts();
  const audit: Audit = (entry) => {
    if (entry.event === 'refused') {
      // Callers who are not signed in share one limit, so they cannot push a user's refusals out of the log.
      if (refusals.of(entry.user ?? '') >= REFUSALS_PER_MINUTE) return;
      refusals.add(entry.user ?? '');
    }
    writer.write(lineOf(entry));
  };
  return { audit, writer };
}

export function auditConnections(connections: ConnectionRegistry, audit: Audit): void {
  const describe = ({ user, address, forwardedFor, host, task, id, bridge }: Connection): Omit<AuditEntry, 'event'> => {
    return { user, address, forwardedFor, host, task, connection: id, lu: bridge.telnet.lu };
  };
  connections.on('opened', (connection) => audit({ event: 'opened', ...describe(connection) }));
  // A client can ask again without end, and must not fill the disk that way.
  const luLines = new WeakMap<Connection, number>();
  connections.on('lu', (connection) => {
    const count = luLines.get(connection) ?? 0;
    luLines.set(connection, count + 1);
    if (count < LU_LINES_PER_CONNECTION) audit({ event: 'lu', ...describe(connection) });
  });
  connections.on('refused', (connection, cause, lu) => audit({ event: 'refused', ...describe(connection), lu, cause }));
  connections.on('closed', (connection, cause) => {
    const { bytesToHost, bytesFromHost, isIncomplete } = connection.bridge;
    const incomplete = isIncomplete || undefined;
    const seconds = Math.round((performance.now() - connection.start) / 1000);
    audit({ event: 'closed', ...describe(connection), cause, seconds, bytesToHost, bytesFromHost, incomplete });
  });
}
