import type { DemoImage } from '../demo.ts';

// Both logs hold image numbers alone. The images are built again from the demo when a log is exported.

export interface JournalEntry {
  /** The number of the image. */
  readonly image: number;
  /** When it was viewed. */
  readonly time: Date;
}

/** Both logs of one demo, as they are kept between viewings. */
export interface Logs {
  readonly journal: readonly JournalEntry[];
  readonly autoDoc: readonly number[];
  readonly journalOn: boolean;
  readonly autoDocOn: boolean;
}

/** Every image viewed while it is on, each time that it is viewed. */
export class Journal {
  on = false;
  #entries: JournalEntry[] = [];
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

  /** Puts the entries of an earlier viewing before those of this one. */
  restore(entries: readonly JournalEntry[]): void {
    this.#entries = [...entries, ...this.#entries];
  }

  clear(): void {
    this.#entries = [];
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

  /** Their numbers, in the order of the task, however the viewer moved about. */
  get images(): number[] {
    return [...this.#images].sort((a, b) => a - b);
  }

  get count(): number {
    return this.#images.size;
  }

  restore(images: readonly number[]): void {
    for (const image of images) this.#images.add(image);
  }

  clear(): void {
    this.#images.clear();
  }

  /** Does nothing while off. */
  view({ number }: Pick<DemoImage, 'number'>): void {
    if (this.on) this.#images.add(number);
  }
}
