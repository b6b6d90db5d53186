import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import type { ClientMessage, ControlMessage } from '@greenroom/gateway-client/protocol';

/** RFC 6455, section 7.4.1, and the IANA registry for 1014. */
export const CloseCode = { normal: 1000, goingAway: 1001, none: 1005, policy: 1008, badGateway: 1014 } as const;

const MISSED_PINGS_ALLOWED = 3;

export interface ClientListener {
  onClientBytes(bytes: Buffer): void;
  onClientMessage(message: Partial<ClientMessage>): void;
  onClientDrained(): void;
  /** The last call. A missing code means that the client broke the WebSocket protocol, or a limit. */
  onClientClosed(code?: number): void;
}

function parsed(text: Buffer): Partial<ClientMessage> {
  try {
    return JSON.parse(String(text)) ?? {};
  } catch {
    return {};
  }
}

/** One WebSocket, as a bridge sees it. */
export class Client {
  readonly socket: WebSocket;
  listener?: ClientListener;
  /** The connection under the WebSocket. Only it says when its buffer has drained. */
  readonly #wire: Duplex;
  #missedPings = 0;
  #pendingAck?: number;

  constructor(socket: WebSocket, wire: Duplex) {
    this.socket = socket;
    this.#wire = wire;
    socket.on('message', (data: Buffer, isBinary) => {
      this.#missedPings = 0;
      if (isBinary) this.listener?.onClientBytes(data);
      else this.listener?.onClientMessage(parsed(data));
    });
    socket.on('pong', () => (this.#missedPings = 0));
    socket.on('ping', (data) => {
      // Answers must not pile up for a client that does not read.
      if (!this.isBehind) socket.pong(data);
    });
    socket.on('error', () => this.listener?.onClientClosed());
    socket.on('close', (code) => this.listener?.onClientClosed(code));
    wire.on('drain', () => {
      this.#missedPings = 0;
      if (this.#pendingAck !== undefined) this.acknowledge(this.#pendingAck);
      this.listener?.onClientDrained();
    });
  }

  get isBehind(): boolean {
    return this.#wire.writableNeedDrain;
  }

  send(message: ControlMessage): void {
    this.socket.send(JSON.stringify(message));
  }

  /** For a client that is behind, only the last count is kept, so that answers do not pile up. */
  acknowledge(received: number): void {
    this.#pendingAck = this.isBehind ? received : undefined;
    if (!this.isBehind) this.send({ type: 'ack', received });
  }

  /** Sends the reason after all pending data, and closes. */
  close(code: number, cause: string, message: string): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.send({ type: 'closed', cause, message });
    this.socket.close(code, cause);
    // The client's own close frame has yet to be read.
    this.socket.resume();
  }

  /** Keeps proxies from dropping an idle terminal, and detects a client that is gone. */
  ping(): void {
    // While the client is not being read, its answers cannot be seen.
    if (this.socket.isPaused) this.#missedPings = 0;
    if (this.#missedPings++ < MISSED_PINGS_ALLOWED) this.socket.ping();
    else this.socket.terminate();
  }
}
