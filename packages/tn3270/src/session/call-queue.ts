/**
 * Keeps calls into a terminal from interleaving. A listener, or a host in the same process, may call back while a
 * record or a key is still being processed.
 */
export class CallQueue {
  readonly #ended: () => void;
  readonly #waiting: (() => void)[] = [];
  #busy = false;

  /** `ended` runs after each outermost call. */
  constructor(ended: () => void) {
    this.#ended = ended;
  }

  get busy(): boolean {
    return this.#busy;
  }

  get hasDeferred(): boolean {
    return this.#waiting.length > 0;
  }

  /** Runs `call` now. The outermost call then runs the deferred calls. */
  run<Result>(call: () => Result): Result {
    if (this.#busy) return call();
    this.#busy = true;
    try {
      const result = call();
      while (this.hasDeferred) this.#waiting.shift()!();
      return result;
    } finally {
      this.#waiting.length = 0;
      this.#busy = false;
      this.#ended();
    }
  }

  /** Queues a call until the outermost one ends. Use it only while `busy`. */
  defer(call: () => void): void {
    this.#waiting.push(call);
  }
}
