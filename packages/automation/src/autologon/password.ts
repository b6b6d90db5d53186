import type { ScreenImage } from '@greenroom/tn3270';
import { conceal } from '../conceal.ts';

/**
 * Sending the password makes it unusable until the host has accepted it, so a wrong one is never sent twice, whatever
 * fails in between.
 */
export class Password {
  #usable?: string;
  #unconfirmed?: string;
  /** The screen from which it was last sent. */
  #promptScreen?: ScreenImage;

  constructor(text?: string) {
    this.#usable = text || undefined;
  }

  get text(): string | undefined {
    return this.#usable;
  }

  get isUnconfirmed(): boolean {
    return this.#unconfirmed !== undefined;
  }

  set(text: string): void {
    this.#usable = text || undefined;
  }

  markSent(promptScreen: ScreenImage): void {
    this.#promptScreen = promptScreen;
    [this.#unconfirmed, this.#usable] = [this.#usable, undefined];
  }

  endAttempt(accepted: boolean): void {
    if (accepted) this.#usable ??= this.#unconfirmed;
    this.#unconfirmed = undefined;
  }

  concealIn(image: ScreenImage, user: string): ScreenImage {
    const text = this.#unconfirmed ?? this.#usable;
    // Asterisks in the place of the user ID would tell that it is the password.
    if (!text || !this.#promptScreen || text.toUpperCase() === user.toUpperCase()) return image;
    return conceal(image, this.#promptScreen, [text]);
  }
}
