import type { Socket } from 'node:net';

/** What the flow control stands between. */
export interface FlowEnds {
  /** Writes to the host. */
  send(bytes: Uint8Array): void;
  /** Gives the host's bytes to the terminal. */
  receive(bytes: Uint8Array): void;
  /** The host reads nothing more, so the connection must be ended. */
  stalled(why: string): void;
}

export interface FlowOptions {
  /** What to pause in place of the socket, such as the WebSocket that runs over it. */
  readonly source?: { pause(): unknown; resume(): unknown };
  /** Bytes that are yet to be received do not keep the process alive. */
  readonly unref?: boolean;
}

/** Three bytes of Read Buffer ask for a whole screen, so the limits are checked after each slice of what arrives. */
const SLICE_BYTES = 4096;
const MAX_BUSY_MS = 20;
const MAX_UNSENT_BYTES = 16 * 1024 * 1024;
/** About what Node needs to hold a message, besides its bytes. */
const MESSAGE_OVERHEAD_BYTES = 256;
const STALL_SECONDS = 5;
const STALLED = `The host has read nothing for ${STALL_SECONDS} seconds, so the connection was ended.`;
const CLOSE_MS = 1000;

/** The last key's bytes go out first, but a host that does not take them cannot keep the process alive. */
export function closeSoon(socket: Socket): void {
  const deadline = setTimeout(() => socket.destroy(), CLOSE_MS).unref();
  socket.once('close', () => clearTimeout(deadline));
  socket.unref().destroySoon();
}

/**
 * Keeps a host from taking all of a program's memory or time. It is not read while too many answers wait for it, and
 * timers get their turn while it floods.
 */
export class FlowControl {
  readonly #socket: Socket;
  readonly #ends: FlowEnds;
  readonly #options: FlowOptions;
  /** The host's bytes, and what is to happen after them. */
  readonly #incoming: (Uint8Array | (() => void))[] = [];
  #unsent: Uint8Array[] = [];
  #unsentBytes = 0;
  #busyMs = 0;
  #isPaused = false;
  #isStopped = false;
  #rest?: NodeJS.Timeout;
  #stallCheck?: NodeJS.Timeout;

  constructor(socket: Socket, ends: FlowEnds, options: FlowOptions = {}) {
    this.#socket = socket;
    this.#ends = ends;
    this.#options = options;
    socket.on('drain', this.#proceed).on('close', this.#proceed);
  }

  send(bytes: Uint8Array): void {
    if (!this.#socket.writable) return;
    if (this.#unsent.length === 0 && !this.#socket.writableNeedDrain) return this.#ends.send(bytes);
    this.#unsent.push(bytes);
    this.#unsentBytes += bytes.length + MESSAGE_OVERHEAD_BYTES;
    // Ticks are counted, so that a time in which this process did not run is not blamed on the host.
    let seconds = 0;
    this.#stallCheck ??= setInterval(() => ++seconds === STALL_SECONDS && this.#ends.stalled(STALLED), 1000).unref();
  }

  receive(bytes: Uint8Array): void {
    if (this.#isStopped) return;
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) this.#incoming.push(bytes.subarray(at, at + SLICE_BYTES));
    this.#deliver();
  }

  /** For the end of a connection, which must not overtake the host's last screen. */
  afterReceived(action: () => void): void {
    if (this.#isStopped) return;
    this.#incoming.push(action);
    this.#deliver();
  }

  /** Drops what is yet to be received, and hands what is unsent to the socket. */
  stop(): void {
    this.#isStopped = true;
    this.#incoming.length = 0;
    clearTimeout(this.#rest);
    clearInterval(this.#stallCheck);
    this.#socket.off('drain', this.#proceed).off('close', this.#proceed);
    for (const bytes of this.#unsent.splice(0)) if (this.#socket.writable) this.#ends.send(bytes);
    this.#setPaused(false);
  }

  readonly #proceed = (): void => {
    const unsent = this.#unsent;
    clearInterval(this.#stallCheck);
    [this.#unsent, this.#unsentBytes, this.#stallCheck] = [[], 0, undefined];
    for (const bytes of unsent) this.send(bytes);
    this.#deliver();
  };

  #deliver(): void {
    const mustWait = (): boolean => this.#rest !== undefined || this.#unsentBytes > MAX_UNSENT_BYTES;
    while (this.#incoming.length > 0 && !mustWait()) {
      const next = this.#incoming.shift()!;
      const started = performance.now();
      if (typeof next === 'function') next();
      else this.#ends.receive(next);
      this.#busyMs += performance.now() - started;
      if (this.#busyMs > MAX_BUSY_MS && !this.#isStopped) this.#letTimersRun();
    }
    if (!this.#isStopped) this.#setPaused(mustWait());
  }

  #letTimersRun(): void {
    this.#rest = setTimeout(() => {
      [this.#rest, this.#busyMs] = [undefined, 0];
      this.#deliver();
    });
    if (this.#options.unref) this.#rest.unref();
  }

  #setPaused(isPaused: boolean): void {
    if (isPaused === this.#isPaused) return;
    this.#isPaused = isPaused;
    (this.#options.source ?? this.#socket)[isPaused ? 'pause' : 'resume']();
  }
}
