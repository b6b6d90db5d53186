/** With this much unacknowledged, the host is no longer read. */
export const BACKLOG_BYTES = 256 * 1024;
/** Each piece costs memory of its own, so a host that sends a byte at a time has its pieces joined. */
const MAX_PIECES = 128;

/** The bytes of a stream that its reader has yet to acknowledge. Counts run from the start of the stream. */
export class Backlog {
  #pieces: Buffer[] = [];
  #start = 0;
  #end = 0;

  get isFull(): boolean {
    return this.#end - this.#start >= BACKLOG_BYTES;
  }

  get pieces(): readonly Buffer[] {
    return this.#pieces;
  }

  add(bytes: Buffer): void {
    this.#end += bytes.length;
    if (this.#pieces.push(bytes) > MAX_PIECES) this.#pieces = [Buffer.concat(this.#pieces)];
  }

  /** Whether a reader can have had this many bytes, and be given all the rest. */
  covers(count: unknown): count is number {
    return typeof count === 'number' && Number.isInteger(count) && count >= this.#start && count <= this.#end;
  }

  /** Lets go of the bytes before a count that is covered. */
  acknowledge(count: number): void {
    let left = count - this.#start;
    this.#start = count;
    while (left > 0 && left >= this.#pieces[0].length) left -= this.#pieces.shift()!.length;
    if (left > 0) this.#pieces[0] = this.#pieces[0].subarray(left);
  }
}
