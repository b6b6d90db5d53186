const FIRST_DELAY_MS = 1000;
const MAX_DELAY_MS = 60_000;
/** Only a session that lasts this long resets the delay, so a host that drops each one at once is not retried rapidly. */
const STABLE_SESSION_MS = 60_000;

/** The delays between log-ons, which double until a session lasts. */
export class RetryDelays {
  #count = 0;
  #loggedOnAt = Infinity;

  loggedOn(): void {
    this.#loggedOnAt = performance.now();
  }

  /** Random jitter keeps many displays from reconnecting at the same moment. */
  nextMs(): number {
    if (performance.now() - this.#loggedOnAt >= STABLE_SESSION_MS) this.#count = 0;
    this.#loggedOnAt = Infinity;
    return Math.round(Math.min(FIRST_DELAY_MS * 2 ** this.#count++, MAX_DELAY_MS) * (1 - Math.random() / 4));
  }
}
