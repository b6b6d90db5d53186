import type { Socket } from 'node:net';

/** How long a client gets to read our last bytes and close its side. */
const LINGER_MS = 5000;

/** The writing half of a connection. */
export class SocketWriter {
  readonly #socket: Socket;
  #pending: Uint8Array[] = [];

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  get closed(): boolean {
    return !this.#socket.writable;
  }

  /** Whether the client has stopped reading, or is far behind. */
  get congested(): boolean {
    return this.#socket.writableNeedDrain;
  }

  /** Holds the bytes until `flush`, so that an answer of several parts is one write. */
  write(bytes: Uint8Array): void {
    this.#pending.push(bytes);
  }

  flush(): void {
    const parts = this.#pending;
    if (parts.length === 0) return;
    this.#pending = [];
    if (!this.closed) this.#socket.write(parts.length === 1 ? parts[0] : Buffer.concat(parts));
  }

  close(): void {
    if (this.closed) return;
    this.flush();
    this.#socket.end();
    setTimeout(() => this.#socket.destroy(), LINGER_MS).unref();
  }
}
