import type { TraceOutput } from './tracer.ts';

/** In characters. */
const PART_SIZE = 1024 * 1024;
export const MEMORY_LIMIT_MB = 8;

/** Keeps a trace in memory. Past its limit it drops the middle, since trouble is at the start or at the end. */
export class TraceInMemory implements TraceOutput {
  readonly #partSize: number;
  readonly #parts = [''];
  hasGap = false;

  constructor(partSize = PART_SIZE) {
    this.#partSize = partSize;
  }

  get text(): string {
    const [first, ...later] = this.#parts;
    return first + (this.hasGap ? ' The middle of this trace was dropped, to keep it small.\n' : '') + later.join('');
  }

  get isFull(): boolean {
    return this.#parts.at(-1)!.length >= this.#partSize;
  }

  write(text: string): void {
    this.#parts[this.#parts.length - 1] += text;
  }

  startPart(): void {
    if (this.#parts.push('') <= MEMORY_LIMIT_MB) return;
    this.#parts.splice(1, 1);
    this.hasGap = true;
  }
}
