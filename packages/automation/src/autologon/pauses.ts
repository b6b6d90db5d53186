const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 60_000;
/** A host that drops each session at once is not asked ever faster for having let the user in. */
const STEADY_MS = 60_000;

/** The pauses between log-ons, which double until a session lasts. */
export class Pauses {
  #count = 0;
  #loggedOnAt = Infinity;

  loggedOn(): void {
    this.#loggedOnAt = performance.now();
  }

  /** Chance keeps a room of displays from coming back all at once. */
  nextMs(): number {
    if (performance.now() - this.#loggedOnAt >= STEADY_MS) this.#count = 0;
    this.#loggedOnAt = Infinity;
    return Math.round(Math.min(FIRST_DELAY_MS * 2 ** this.#count++, LONGEST_DELAY_MS) * (1 - Math.random() / 4));
  }
}
