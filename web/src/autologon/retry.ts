import { backOffMs } from '@greenroom/automation/autologon';

/** A host that drops each session at once is not logged on to every second. */
const STEADY_MS = 60_000;

/** Ends that only a person can mend. All others may pass: a host's restart, a busy LU, a full or stopped gateway. */
const LASTING = [
  'bad-handover',
  'bad-token',
  'expired-token',
  'forbidden',
  'logon-failed',
  'no-token',
  'unknown-host',
  'unknown-task',
];

export const isWorthRetrying = (cause: string): boolean => !LASTING.includes(cause);

/** The pauses between log-ons, which grow until a session lasts. */
export class Pauses {
  #count = 0;
  #loggedOnAt = Infinity;

  loggedOn(): void {
    this.#loggedOnAt = performance.now();
  }

  /** In seconds. */
  next(): number {
    if (performance.now() - this.#loggedOnAt >= STEADY_MS) this.#count = 0;
    this.#loggedOnAt = Infinity;
    return backOffMs(this.#count++) / 1000;
  }
}
