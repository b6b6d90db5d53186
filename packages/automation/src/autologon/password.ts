/**
 * A password that is given up as it is sent, and comes back only when the host has accepted it. So whatever goes wrong
 * in between, there is nothing to send again.
 */
export class Password {
  #usable?: string;
  #onTrial?: string;

  constructor(text?: string) {
    this.#usable = text || undefined;
  }

  get text(): string | undefined {
    return this.#usable;
  }

  get isOnTrial(): boolean {
    return this.#onTrial !== undefined;
  }

  set(text: string): void {
    this.#usable = text || undefined;
  }

  spend(): void {
    [this.#onTrial, this.#usable] = [this.#usable, undefined];
  }

  settle(accepted: boolean): void {
    if (accepted) this.#usable ??= this.#onTrial;
    this.#onTrial = undefined;
  }
}
