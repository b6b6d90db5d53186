export interface Splice {
  readonly from: number;
  readonly removed: string;
  readonly inserted: string;
}

/** The smallest single replacement that turns one text into the other. */
export function spliceBetween(before: string, after: string): Splice {
  const shared = (most: number, piece: (text: string, from: number, to: number) => string): number => {
    let length = 0;
    // Comparing strings is far quicker than comparing their characters.
    for (const step of [4096, 1]) {
      while (length + step <= most && piece(before, length, length + step) === piece(after, length, length + step))
        length += step;
    }
    return length;
  };
  const shorter = Math.min(before.length, after.length);
  const from = shared(shorter, (text, from, to) => text.slice(from, to));
  const tail = shared(shorter - from, (text, from, to) => text.slice(text.length - to, text.length - from));
  return { from, removed: before.slice(from, before.length - tail), inserted: after.slice(from, after.length - tail) };
}

interface Entry {
  readonly splices: Splice[];
  /** The image that was on display. */
  readonly image: number;
  size: number;
}

/** In characters. The oldest entries go first, and the newest stays whatever its size. */
const MOST_KEPT = 64 * 1024 * 1024;
const UNDO_GROUP_GAP_MS = 1000;

const apply = (text: string, { from, removed, inserted }: Splice): string =>
  text.slice(0, from) + inserted + text.slice(from + removed.length);

const inverse = ({ from, removed, inserted }: Splice): Splice => ({ from, removed: inserted, inserted: removed });

/** Undo and redo for a text, whatever changed it. */
export class History {
  readonly #done: Entry[] = [];
  #undone: Entry[] = [];
  #undoGroup?: { name: string; time: number };

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Changes of the same `undoGroup` in quick succession, such as typing, are undone together. */
  record(before: string, after: string, { image, undoGroup }: { image: number; undoGroup?: string }): void {
    const time = Date.now();
    if (!undoGroup || undoGroup !== this.#undoGroup?.name || time - this.#undoGroup.time > UNDO_GROUP_GAP_MS)
      this.#done.push({ splices: [], image, size: 0 });
    this.#undoGroup = undoGroup ? { name: undoGroup, time } : undefined;
    this.#undone = [];
    // A slice would keep the whole of its text in memory.
    const splice = structuredClone(spliceBetween(before, after));
    const entry = this.#done.at(-1)!;
    entry.splices.push(splice);
    entry.size += splice.removed.length + splice.inserted.length;
    let size = this.#done.reduce((sum, each) => sum + each.size, 0);
    while (size > MOST_KEPT && this.#done.length > 1) size -= this.#done.shift()!.size;
  }

  /** Forgets the last change, for a caller that is about to record another in its place. */
  retract(): void {
    this.#done.pop();
  }

  undo(text: string): { text: string; image: number } | undefined {
    const entry = this.#move(this.#done, this.#undone);
    return entry && { text: entry.splices.map(inverse).reduceRight(apply, text), image: entry.image };
  }

  redo(text: string): { text: string; image: number } | undefined {
    const entry = this.#move(this.#undone, this.#done);
    return entry && { text: entry.splices.reduce(apply, text), image: entry.image };
  }

  #move(from: Entry[], to: Entry[]): Entry | undefined {
    const entry = from.pop();
    if (entry) to.push(entry);
    this.#undoGroup = undefined;
    return entry;
  }
}
