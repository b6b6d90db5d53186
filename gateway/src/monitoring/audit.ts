import { appendFileSync } from 'node:fs';
import type { Warn } from '../access/tokens.ts';
import { MinuteCounts } from '../connections/limits.ts';

/** All that a line can hold. Nothing here comes from a frame, a header's secret or a query. */
export interface AuditEntry {
  readonly event: 'opened' | 'closed' | 'refused' | 'saved' | 'deleted';
  readonly user?: string;
  readonly address?: string;
  readonly forwardedFor?: string;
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

/** Anyone can get refused, and must not fill the disk that way. The metrics count every refusal. */
const REFUSALS_PER_MINUTE = 120;

/** The file is opened for each line, so that it can be rotated without a signal, and no line waits in a buffer. */
function appendTo(path: string, warn: Warn): (line: string) => void {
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
      warn((error as Error).message, `This line is missing from the audit log: ${line.trim()}`);
    }
  };
}

/** `target` is a file, or '-' for standard output. */
export function auditLog(target: string | undefined, warn: Warn): Audit {
  if (target === undefined) return () => {};
  const write = target === '-' ? (line: string) => process.stdout.write(line) : appendTo(target, warn);
  const refusals = new MinuteCounts();
  return (entry) => {
    if (entry.event === 'refused') {
      // Strangers have one allowance between them, and cannot use up that of a user.
      if (refusals.of(entry.user ?? '') >= REFUSALS_PER_MINUTE) return;
      refusals.add(entry.user ?? '');
    }
    write(`${JSON.stringify({ version: 1, time: new Date().toISOString(), ...entry })}\n`);
  };
}
