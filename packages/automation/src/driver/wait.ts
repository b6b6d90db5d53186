import type { HostSwitch, LockReason, ScreenImage, Terminal } from '@greenroom/tn3270';
import { sessionOf, wantedSwitch } from '@greenroom/tn3270/internal';

export interface WaitOptions {
  /** Infinity waits for as long as the host stays. */
  readonly timeoutMs: number;
  /** Ends the wait, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A delay that setTimeout can take: it fires at once for more than 24 days. */
export const timerDelay = (ms: number): number => Math.min(Math.max(Math.ceil(ms), 0), 2 ** 31 - 1);

const HOST_LOCKS: Partial<Record<LockReason, string>> = {
  connecting: 'The host has sent no screen.',
  waiting: 'The host has not answered the key.',
  system: 'The host has answered, but keeps the keyboard locked.',
};

const ADVICE: Partial<Record<HostSwitch, string>> = {
  contentionResolution: 'If it always does, turn off contention resolution.',
  unlockOnBind: 'If its application waits for input first, turn on unlock on BIND.',
};

/** Names the switch that a known symptom points to. */
function adviceFor(terminal: Terminal): string | undefined {
  const session = sessionOf(terminal);
  const wanted = session.mode === 'line' ? undefined : wantedSwitch(session);
  return wanted && (ADVICE[wanted] ?? session.link?.negotiation.failure?.message);
}

/** A wait timed out or lost its host. It holds the screen and the lock of that moment. */
export class WaitError extends Error {
  override readonly name = 'WaitError';
  readonly reason: 'timeout' | 'lost';
  readonly screen: ScreenImage;
  readonly lock?: LockReason;

  constructor(reason: WaitError['reason'], terminal: Terminal) {
    const { lock } = terminal.status;
    const keyboard = lock ? (HOST_LOCKS[lock] ?? `The keyboard is locked (${lock}).`) : 'The keyboard is free.';
    const timedOut = ['The time ran out.', keyboard, adviceFor(terminal)].filter(Boolean).join(' ');
    super(reason === 'lost' ? 'The connection to the host has ended.' : timedOut);
    this.reason = reason;
    this.screen = terminal.image();
    this.lock = lock;
  }
}

/**
 * Whether the condition came true in time. It is tested now, after each record from the host and after each change.
 * Rejects with a `WaitError` as soon as the host is lost, unless its last screen meets the condition.
 */
export function waitUpTo(terminal: Terminal, condition: () => boolean, options: WaitOptions): Promise<boolean> {
  const { timeoutMs, signal } = options;
  return new Promise((resolve, reject) => {
    const finish = (settle: () => void): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', test);
      for (const stopListening of listening) stopListening();
      settle();
    };
    const test = (): void => {
      try {
        signal?.throwIfAborted();
        if (condition()) finish(() => resolve(true));
        else if (terminal.status.mode === 'disconnected') throw new WaitError('lost', terminal);
      } catch (error) {
        finish(() => reject(error));
      }
    };
    const timer = setTimeout(() => finish(() => resolve(false)), timerDelay(timeoutMs));
    const listening = [terminal.on('output', test), terminal.on('change', test)];
    signal?.addEventListener('abort', test);
    test();
  });
}

/** As `waitUpTo`, where running out of time is a `WaitError` too. */
export async function waitFor(terminal: Terminal, condition: () => boolean, options: WaitOptions): Promise<void> {
  if (!(await waitUpTo(terminal, condition, options))) throw new WaitError('timeout', terminal);
}

/** Resolves after `ms`, which may be Infinity, or as soon as one of the signals aborts. */
export function pause(ms: number, ...signals: (AbortSignal | undefined)[]): Promise<void> {
  if (ms === 0 || signals.some((signal) => signal?.aborted)) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = ms === Infinity ? undefined : setTimeout(finish, ms);
    for (const signal of signals) signal?.addEventListener('abort', finish);
    function finish(): void {
      clearTimeout(timer);
      for (const signal of signals) signal?.removeEventListener('abort', finish);
      resolve();
    }
  });
}
