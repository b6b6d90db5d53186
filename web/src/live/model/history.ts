import type { ScreenImage, Terminal } from '@greenroom/tn3270';

/** Where a terminal view's screens come from: the engine, or anything that reports as it does. */
export type ScreenSource = Pick<Terminal, 'image' | 'status' | 'on'>;

/** In screens. */
const HISTORY_LIMIT = 50;
/** In milliseconds. A screen that the host replaces sooner was only a step in drawing the next. */
const SEEN_AFTER = 1000;

/** A live terminal's recent screens, each as it was when the user sent it or the host replaced it. */
export class ScreenHistory {
  readonly #source: ScreenSource;
  readonly #past: ScreenImage[] = [];

  /** `shown` gives the screen as it was last painted, which is still the old one while the host writes the next. */
  constructor(source: ScreenSource, shown: () => ScreenImage, now = (): number => performance.now()) {
    this.#source = source;
    let writtenAt = Infinity;
    source.on('send', (_key, image) => {
      this.#keep(image);
      writtenAt = Infinity;
    });
    source.on('output', () => {
      if (now() - writtenAt >= SEEN_AFTER) this.#keep(shown());
      writtenAt = now();
    });
  }

  /** Oldest first. The last is the screen on display. */
  screens(): ScreenImage[] {
    const current = this.#source.image();
    return [...this.#past.slice(0, this.#repeats(current) ? -1 : undefined), current].slice(-HISTORY_LIMIT);
  }

  #repeats({ cells }: ScreenImage): boolean {
    return this.#past.at(-1)?.cells.join('') === cells.join('');
  }

  #keep(image: ScreenImage): void {
    if (!this.#repeats(image) && this.#past.push(image) > HISTORY_LIMIT) this.#past.shift();
  }
}
