import type { Terminal } from '@greenroom/tn3270';
import { pause, waitUpTo } from '../driver/wait.ts';
import type { AutoLogon } from './auto-logon.ts';
import { RetryDelays } from './retry-delays.ts';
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

/** A RangeError is a wrong setting, which a retry cannot fix. */
function asLoss(error: Error): never {
  throw error instanceof RangeError ? error : new LogonError('lost', error.message);
}

/**
 * Connects and logs on, and gives the open link unless it was to stay. Rejects with a `LogonError`; when staying, only
 * with one that a retry must not follow.
 */
export async function runLogon(logon: AutoLogon, options: StayOptions): Promise<Link | undefined> {
  const { open, stay, signal, onRetry } = options;
  const retryDelays = new RetryDelays();
  while (!signal?.aborted) {
    let link: Link | undefined;
    let why: string;
    try {
      link = await open().catch(asLoss);
      const { terminal } = link;
      await logon.run(terminal, signal);
      if (!stay) return link;
      retryDelays.loggedOn();
      // A timer cannot run for more than 24 days, and a display may.
      while (!(await waitUpTo(terminal, () => logon.isLoggedOff(terminal), { timeoutMs: Infinity, signal })));
      why = link.loss ?? 'The host has logged the user off.';
      link.close();
    } catch (error) {
      link?.close();
      if (signal?.aborted) break;
      if (!(error instanceof LogonError)) throw error;
      // The link may have a more specific cause, such as that the LU is in use.
      why = (error.reason === 'lost' && link?.loss) || error.message;
      if (!stay || !error.canRetry) throw new LogonError(error.reason, why, error.screen, error.lock);
    }
    if (signal?.aborted) break;
    const delayMs = retryDelays.nextMs();
    onRetry?.(why, delayMs);
    await pause(delayMs, signal);
  }
  if (!stay) signal?.throwIfAborted();
  return undefined;
}
