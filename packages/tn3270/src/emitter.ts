type Listener = (...args: never[]) => void;

/** Typed events. A listener that throws is reported as an unhandled error, and the others still run. */
export class Emitter<Events extends { [Name in keyof Events]: Listener }> {
  readonly #listeners: { [Name in keyof Events]?: readonly Events[Name][] } = {};

  /** Returns the function that stops listening. */
  on<Name extends keyof Events>(name: Name, listener: Events[Name]): () => void {
    const others: readonly Events[Name][] = this.#listeners[name] ?? [];
    this.#listeners[name] = [...others, listener];
    return () => {
      this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== listener);
    };
  }

  has(name: keyof Events): boolean {
    return (this.#listeners[name]?.length ?? 0) > 0;
  }

  emit<Name extends keyof Events>(name: Name, ...args: Parameters<Events[Name]>): void {
    const listeners = this.#listeners[name];
    if (!listeners) return;
    for (const listener of listeners) {
      try {
        listener(...args);
      } catch (error) {
        void Promise.reject(error);
      }
    }
  }
}
