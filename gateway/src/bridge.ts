import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { explainSocketError, openHostSocket } from '@greenroom/host-socket';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { Host } from './hosts.ts';
import type { ControlMessage } from './protocol.ts';

/** RFC 6455, section 7.4.1, and the IANA registry for 1014. */
export const CloseCode = { normal: 1000, goingAway: 1001, policy: 1008, badGateway: 1014 } as const;

/** With this much waiting for the host to connect, the client is no longer read. */
const EARLY_BYTES = 16 * 1024;
const MISSED_PINGS_ALLOWED = 3;
/** How long a host has to take the client's last bytes and close its side. */
const LINGER_MS = 1000;

export interface ConnectOptions {
  readonly connectTimeoutMs?: number;
  readonly log?: Pick<Logger, 'warn'>;
}

/** Hears of one connection to a host, however many WebSockets carry it in turn. */
export interface BridgeListener {
  /** The host took the connection. */
  opened?(bridge: Bridge): void;
  /** The host is let go, or was never reached. It comes exactly once, and not while the bridge is held for resume. */
  closed?(bridge: Bridge, cause: string): void;
}

/** Moves bytes between one WebSocket and one host, never reading either faster than the other takes them. */
export class Bridge {
  bytesToHost = 0;
  bytesFromHost = 0;
  #listener?: BridgeListener;
  readonly #client: WebSocket;
  /** The connection under the WebSocket. Only it says when its buffer has drained. */
  readonly #wire: Duplex;
  #host?: Socket;
  #attempt?: AbortController;
  #early: Buffer[] = [];
  #earlyBytes = 0;
  #missedPings = 0;

  constructor(client: WebSocket, wire: Duplex, listener?: BridgeListener) {
    this.#listener = listener;
    this.#client = client;
    this.#wire = wire;
    client.on('message', (data: Buffer, isBinary) => {
      this.#missedPings = 0;
      if (isBinary) this.#toHost(data);
    });
    client.on('pong', () => (this.#missedPings = 0));
    client.on('ping', (data) => {
      // Answers must not pile up for a client that does not read.
      if (!wire.writableNeedDrain) client.pong(data);
    });
    client.on('error', () => this.#releaseHost('client-error'));
    client.on('close', () => this.#releaseHost('client-closed'));
    wire.on('drain', () => {
      this.#missedPings = 0;
      this.#host?.resume();
    });
  }

  async connect({ name, host, port, tls }: Host, { connectTimeoutMs, log }: ConnectOptions): Promise<void> {
    const label = `"${name}"`;
    const fail = (original: unknown): void => {
      const { cause, message, detail } = explainSocketError(original, label);
      log?.warn({ host: name, cause, detail }, message);
      this.close(CloseCode.badGateway, cause, message);
    };

    const { signal } = (this.#attempt = new AbortController());
    let socket: Socket;
    try {
      socket = await openHostSocket({ host, port, tls, label, signal, timeoutMs: connectTimeoutMs });
    } catch (error) {
      if (!signal.aborted) fail(error);
      return;
    } finally {
      this.#attempt = undefined;
    }

    socket.on('error', (error) => {
      if (!this.#host) return;
      // A socket that was paused still holds what came before the error.
      for (let rest = socket.read(); rest; rest = socket.read()) this.#client.send(rest);
      fail(error);
    });
    socket.on('end', () => this.close(CloseCode.normal, 'host-closed', `The host ${label} closed the connection.`));
    this.#relay(socket);
  }

  /** Tells the client why, after all that the host has sent, and closes both sides. */
  close(code: number, cause: string, message: string): void {
    this.#releaseHost(cause);
    if (this.#client.readyState !== this.#client.OPEN) return;
    this.#tell({ type: 'closed', cause, message });
    this.#client.close(code, cause);
    // The client's own close frame has yet to be read.
    this.#client.resume();
  }

  /** Keeps proxies from dropping an idle terminal, and frees the LU of a client that is gone. */
  ping(): void {
    // While the client is not being read, its answers cannot be seen.
    if (this.#client.isPaused) this.#missedPings = 0;
    if (this.#missedPings++ < MISSED_PINGS_ALLOWED) this.#client.ping();
    else this.#client.terminate();
  }

  #relay(host: Socket): void {
    this.#host = host;
    this.#listener?.opened?.(this);
    const tls =
      host instanceof TLSSocket ? { protocol: host.getProtocol() ?? '', cipher: host.getCipher().name } : undefined;
    this.#tell({ type: 'connected', tls });

    host.on('data', (data) => {
      if (!this.#host) return;
      this.bytesFromHost += data.length;
      this.#client.send(data);
      if (this.#wire.writableNeedDrain) host.pause();
    });
    host.on('drain', () => this.#client.resume());
    this.#client.resume();
    for (const data of this.#early.splice(0)) this.#toHost(data);
  }

  #toHost(data: Buffer): void {
    if (this.#host) {
      this.bytesToHost += data.length;
      if (!this.#host.write(data)) this.#client.pause();
    } else if (this.#attempt && data.length > 0) {
      this.#early.push(data);
      this.#earlyBytes += data.length;
      if (this.#earlyBytes >= EARLY_BYTES) this.#client.pause();
    }
  }

  #tell(message: ControlMessage): void {
    this.#client.send(JSON.stringify(message));
  }

  #releaseHost(cause: string): void {
    this.#listener?.closed?.(this, cause);
    this.#listener = undefined;
    this.#attempt?.abort();
    const host = this.#host;
    this.#host = undefined;
    if (!host || host.destroyed) return;
    // Closing with bytes unread would send a reset, which may overtake the client's last bytes.
    host.end().resume();
    const linger = setTimeout(() => host.destroy(), LINGER_MS);
    host.once('close', () => clearTimeout(linger));
  }
}
