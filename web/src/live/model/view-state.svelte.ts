import type { ScreenImage } from '@greenroom/tn3270';
import type { ScreenHistory } from './history.ts';
import type { Selection } from './selection.ts';

/** What the operator looks at and has selected. None of it goes to the host. */
export class ViewState {
  selection = $state.raw<Selection>();
  /** An earlier screen, shown in place of the live one. `back` counts from 1, the latest, up to `count`. */
  past = $state.raw<{ image: ScreenImage; back: number; count: number }>();
  /** What Append adds to. A page may not read the clipboard unasked. */
  copied?: string;

  readonly #history: ScreenHistory;
  /** Taken as back-scroll begins, so that new output does not shift them while the user reads. */
  #screens: ScreenImage[] = [];

  constructor(history: ScreenHistory) {
    this.#history = history;
  }

  /** Goes back by this many screens, or forward by a negative number. */
  scroll(steps: number): void {
    if (!this.past) this.#screens = this.#history.screens();
    const count = this.#screens.length - 1;
    const from = this.past?.back ?? 0;
    const back = Math.max(0, Math.min(count, from + steps));
    if (back === from) return;
    this.past = back > 0 ? { image: this.#screens[count - back], back, count } : undefined;
    this.selection = undefined;
  }

  /** Back to the live screen, with nothing selected. */
  reset(): void {
    this.past = this.selection = undefined;
  }
}
