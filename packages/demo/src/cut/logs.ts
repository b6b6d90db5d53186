import type { DemoImage } from '../demo.ts';

// Both logs hold image numbers alone. The images are built again from the demo when a log is exported.

export interface JournalEntry {
  /** The number of the image. */
  readonly image: number;
  /** When it was viewed. */
  readonly time: Date;
}

/** Every image viewed while it is on, each time that it is viewed. */
export class Journal {
  on = false;
  readonly #entries: JournalEntry[] = [];
  readonly #now: () => Date;

  constructor(now = (): Date => new Date()) {
    this.#now = now;
  }

  get entries(): readonly JournalEntry[] {
    return this.#entries;
  }

  get count(): number {
    return this.#entries.length;
  }

  /** Does nothing while off, or for the image that was logged last. */
  view({ number }: Pick<DemoImage, 'number'>): void {
    if (this.on && this.#entries.at(-1)?.image !== number) this.#entries.push({ image: number, time: this.#now() });
  }
}

/** The steps of a manual: the images viewed while it is on. Going back to look at one again adds no step. */
export class AutoDoc {
  on = false;
  readonly #images = new Set<number>();

  /** Their numbers, in the order in which they were first viewed. */
  get images(): number[] {
    return [...this.#images];
  }

  get count(): number {
    return this.#images.size;
  }

  /** Does nothing while off. */
  view({ number }: Pick<DemoImage, 'number'>): void {
    if (this.on) this.#images.add(number);
  }
}
