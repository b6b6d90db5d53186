/** With this much unacknowledged, the host is no longer read. */
export const BACKLOG_BYTES = 256 * 1024;
const PAGE_BYTES = 8 * 1024;
/** Enough for 500 busy connections. With fewer, pages are dropped and made again faster than they are collected. */
const MAX_SPARE_PAGES = 4096;

/** Bytes are copied into reused pages, because the garbage collector is slow to free socket buffers that were kept long. */
const sparePages: Buffer[] = [];

const offsetOf = (count: number): number => count % PAGE_BYTES;
const pageOf = (count: number): number => Math.floor(count / PAGE_BYTES);

/** The bytes of a stream that its reader has yet to acknowledge. Counts run from the start of the stream. */
export class Backlog {
  /** From the page that holds `#start`. An empty backlog has none. */
  readonly #pages: Buffer[] = [];
  #start = 0;
  #end = 0;

  get isFull(): boolean {
    return this.#end - this.#start >= BACKLOG_BYTES;
  }

  /** A copy, because its pages are reused by other connections. */
  get bytes(): Buffer {
    const first = offsetOf(this.#start);
    return Buffer.concat(this.#pages).subarray(first, first + this.#end - this.#start);
  }

  add(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) {
      const index = pageOf(this.#end) - pageOf(this.#start);
      const page = (this.#pages[index] ??= sparePages.pop() ?? Buffer.allocUnsafeSlow(PAGE_BYTES));
      const copied = bytes.copy(page, offsetOf(this.#end), done);
      done += copied;
      this.#end += copied;
    }
  }

  /** Whether all bytes from this count to the end of the stream are still here. */
  covers(count: unknown): count is number {
    return typeof count === 'number' && Number.isInteger(count) && count >= this.#start && count <= this.#end;
  }

  /** Discards the bytes before `count`, which `covers` must have accepted. */
  acknowledge(count: number): void {
    const spent = count === this.#end ? this.#pages.length : pageOf(count) - pageOf(this.#start);
    this.#start = count;
    for (const page of this.#pages.splice(0, spent)) {
      if (sparePages.length < MAX_SPARE_PAGES) sparePages.push(page);
    }
  }
}
