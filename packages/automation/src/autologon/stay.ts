import type { Terminal } from '@greenroom/tn3270';
import { pause, waitUpTo } from '../wait.ts';
import type { AutoLogon } from './auto-logon.ts';
import { LogonError } from './types.ts';

export interface Link {
  readonly terminal: Terminal;
  readonly loss?: string;
  close(): void;
}

export interface StayOptions {
  /** Gives a terminal that is attached to its host. */
  open(): Promise<Link>;
  /** Log on again after each drop, until the signal ends it. */
  readonly stay?: boolean;
  readonly signal?: AbortSignal;
  onRetry?(why: string, delayMs: number): void;
}

const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 60_000;
/** A host that drops each session at once is not asked ever faster for having let the user in. */
const STEADY_MS = 60_000;

/** Doubles with each failure in a row, from 0. Chance keeps a room of displays from coming back all at once. */
export const backOffMs = (failures: number): number =>
  Math.round(Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (1 - Math.random() / 4));

/** A setting that is wrong stays wrong, so it is no reason to try again. */
function asLoss(error: Error): never {
  throw error instanceof RangeError ? error : new LogonError('lost', error.message);
}

/**
 * Connects and logs on, and gives the open link unless it was to stay. Rejects with a `LogonError`; when staying, only
 * with one that a retry must not follow.
 */
export async function runLogon(logon: AutoLogon, options: StayOptions): Promise<Link | undefined> {
  const { open, stay, signal, onRetry } = options;
  for (let failures = 0; !signal?.aborted; failures++) {
    let link: Link | undefined;
    let why: string;
    try {
      link = await open().catch(asLoss);
      const { terminal } = link;
      await logon.run(terminal, signal);
      if (!stay) return link;
      const since = Date.now();
      // A timer cannot run for more than 24 days, and a display may.
      while (!(await waitUpTo(terminal, () => logon.isLoggedOff(terminal), { timeoutMs: Infinity, signal })));
      if (Date.now() - since >= STEADY_MS) failures = 0;
      why = link.loss ?? 'The host has logged the user off.';
      link.close();
    } catch (error) {
      link?.close();
      if (signal?.aborted) break;
      if (!(error instanceof LogonError)) throw error;
      // The link knows more than that the connection ended, such as that the LU is in use.
      why = (error.reason === 'lost' && link?.loss) || error.message;
      if (!stay || !error.canRetry) throw new LogonError(error.reason, why, error.screen, error.lock);
    }
    if (signal?.aborted) break;
    const delayMs = backOffMs(failures);
    onRetry?.(why, delayMs);
    await pause(delayMs, signal);
  }
  if (!stay) signal?.throwIfAborted();
  return undefined;
}
