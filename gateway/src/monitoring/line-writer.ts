import { setTimeout as sleep } from 'node:timers/promises';

/** Writes what it can without waiting, and returns how many bytes that was. It throws if it can write none. */
export type Sink = (bytes: Buffer) => number;

interface LineWriterOptions {
  /** The line that stands in for lines that were dropped. */
  gapLine(count: number): string;
  /** Called once for a line whose write has failed, or that is dropped. It is not called for a reader that is only slow. */
  onUnwritten?(line: string, reason: string): void;
  /** Every line that waited after a failure has been written. */
  onCaughtUp?(): void;
}

/** About 15,000 lines of the audit log. */
export const MAX_WAITING_BYTES = 4 * 1024 * 1024;
const RETRY_MS = 50;
/** How long a slow reader has to take the last lines. */
const CLOSE_MS = 1000;

/**
 * Writes whole lines in order, and never throws or blocks. Lines that cannot be written wait, up to a limit, until the
 * disk has room or the reader reads again.
 */
export class LineWriter {
  readonly #sink: Sink;
  readonly #options: LineWriterOptions;
  readonly #waiting: { readonly line: string; isReported?: boolean }[] = [];
  #waitingBytes = 0;
  /** How many bytes of the first waiting line are written. */
  #offset = 0;
  #gap = 0;
  #droppedInAll = 0;
  /** Why writes fail, unless the reader is only slow. */
  #failure?: string;
  #retry?: NodeJS.Timeout;

  constructor(sink: Sink, options: LineWriterOptions) {
    this.#sink = sink;
    this.#options = options;
  }

  /** How many lines are waiting, or were dropped. */
  get unwritten(): number {
    return this.#waiting.length + this.#droppedInAll;
  }

  /** `line` ends with a line feed. */
  write(line: string): void {
    if (this.#waiting.length > 0) this.#flush();
    if (this.#gap > 0 || this.#waitingBytes >= MAX_WAITING_BYTES) {
      this.#gap++;
      this.#droppedInAll++;
      return this.#options.onUnwritten?.(line, this.#failure ?? 'Its reader does not read.');
    }
    this.#add(line);
    if (this.#waiting.length === 1) this.#flush();
    else if (this.#failure) this.#report(this.#failure, -1);
  }

  /** Gives a slow reader a moment, and reports what is left. */
  async close(): Promise<void> {
    const deadline = performance.now() + CLOSE_MS;
    for (this.#flush(); this.#waiting.length > 0 && !this.#failure && performance.now() < deadline; this.#flush()) {
      await sleep(RETRY_MS);
    }
    clearTimeout(this.#retry);
    this.#report('Its reader does not read.');
  }

  #add(line: string): void {
    this.#waiting.push({ line });
    this.#waitingBytes += Buffer.byteLength(line);
  }

  #flush(): void {
    clearTimeout(this.#retry);
    try {
      while (this.#waiting.length > 0) this.#writeFirst();
      if (this.#failure) this.#options.onCaughtUp?.();
      this.#failure = undefined;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      this.#retry = setTimeout(() => this.#flush(), RETRY_MS).unref();
      if (code !== 'EAGAIN' && !this.#failure) this.#report((this.#failure = message));
    }
  }

  #writeFirst(): void {
    const bytes = Buffer.from(this.#waiting[0].line);
    while (this.#offset < bytes.length) this.#offset += this.#sink(bytes.subarray(this.#offset));
    this.#waiting.shift();
    this.#waitingBytes -= bytes.length;
    this.#offset = 0;
    if (this.#gap > 0) this.#add(this.#options.gapLine(this.#gap));
    this.#gap = 0;
  }

  #report(reason: string, from = 0): void {
    for (const waiting of this.#waiting.slice(from)) {
      if (!waiting.isReported) this.#options.onUnwritten?.(waiting.line, reason);
      waiting.isReported = true;
    }
  }
}
