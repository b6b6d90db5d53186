import type { ScreenImage } from '@greenroom/tn3270';
import { conceal } from '../conceal.ts';

/**
 * A password that is given up as it is sent, and comes back only when the host has accepted it. So whatever goes wrong
 * in between, there is nothing to send again.
 */
export class Password {
  #usable?: string;
  #onTrial?: string;
  /** The screen from which it was last sent. */
  #asking?: ScreenImage;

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

  spend(asking: ScreenImage): void {
    this.#asking = asking;
    [this.#onTrial, this.#usable] = [this.#usable, undefined];
  }

  settle(accepted: boolean): void {
    if (accepted) this.#usable ??= this.#onTrial;
    this.#onTrial = undefined;
  }

  concealIn(image: ScreenImage, user: string): ScreenImage {
    const text = this.#onTrial ?? this.#usable;
    // Asterisks in the place of the user ID would tell that it is the password.
    if (!text || !this.#asking || text.toUpperCase() === user.toUpperCase()) return image;
    return conceal(image, this.#asking, [text]);
  }
}
