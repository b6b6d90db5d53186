import type { Socket } from 'node:net';

/** A host's receive window takes this much whether or not the host reads, so there is no need to wait for it. */
const SURELY_TAKEN_BYTES = 32 * 1024;
/** How long a host that has everything may take to close its side. */
const LINGER_MS = 5000;

/** Writes a client's bytes to its host, and sees to it that the last of them arrive. */
export class HostWriter {
  /** All that `write` was given. */
  bytesTaken = 0;
  /** Those that have left the gateway. */
  bytesSent = 0;
  /** Whether the connection ended without a sign that the host has all of `bytesTaken`. */
  isIncomplete = false;
  readonly #socket: Socket;
  #deadline?: NodeJS.Timeout;

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  get isFull(): boolean {
    return this.#socket.writableNeedDrain;
  }

  /** False when the caller should wait for the socket's 'drain'. */
  write(bytes: Buffer): boolean {
    this.bytesTaken += bytes.length;
    const hasRoom = this.#socket.write(bytes, this.#countSent);
    this.#countSent();
    return hasRoom;
  }

  /** Closes our side, and calls `done` once the host has all that was written, or has taken nothing for `stallMs`. */
  end(stallMs: number, done: () => void): void {
    const socket = this.#socket;
    const finish = (isConfirmed: boolean): void => {
      this.isIncomplete = !isConfirmed || this.bytesSent < this.bytesTaken;
      done();
    };
    const isSurelyTaken = this.bytesSent === this.bytesTaken && this.bytesTaken <= SURELY_TAKEN_BYTES;
    if (socket.destroyed) return finish(isSurelyTaken || socket.readableEnded);

    // The socket stays open and is read until the host closes. Otherwise the host's next byte would be answered with a
    // reset, and the system would discard what it has yet to deliver.
    socket.end().resume();
    this.#deadline = setTimeout(() => socket.destroy(), isSurelyTaken ? LINGER_MS : stallMs).unref();
    socket.once('close', (hadError) => {
      clearTimeout(this.#deadline);
      if (!isSurelyTaken) finish(!hadError && socket.readableEnded);
    });
    if (!isSurelyTaken) return;
    socket.unref();
    finish(true);
  }

  /** Stops waiting for the host. */
  destroy(): void {
    this.#socket.destroy();
  }

  readonly #countSent = (): void => {
    // A socket that has failed empties its buffer without sending it.
    if (this.#socket.destroyed || this.#socket.errored) return;
    this.bytesSent = this.bytesTaken - this.#socket.writableLength;
    this.#deadline?.refresh();
  };
}
