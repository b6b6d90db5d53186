import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { explainSocketError, openHostSocket } from '@greenroom/host-socket';
import type { Logger } from 'pino';
import { Refused } from '../refused.ts';
import { CloseCode } from './client.ts';
import type { Client, ClientListener } from './client.ts';
import type { Host } from '../hosts.ts';
import type { ClientMessage, ConnectedMessage, Handover } from '@greenroom/gateway-client/protocol';
import type { ResumeRequest, Ticket } from './resume.ts';
import type { LogOn } from '../connections/tasks.ts';

/** With this much waiting for the host to connect, the client is no longer read. */
const EARLY_BYTES = 16 * 1024;
/** A client is told how much has arrived at least this often, so that it can let go of it. */
const ACK_BYTES = 256 * 1024;
/** How long a host has to take the client's last bytes and close its side. */
const LINGER_MS = 1000;

export interface ConnectOptions {
  readonly connectTimeoutMs?: number;
  readonly log?: Pick<Logger, 'info' | 'warn'>;
}

/** Hears of one connection to a host, however many WebSockets carry it in turn. */
export interface BridgeListener {
  /** The host took the connection. */
  opened?(bridge: Bridge): void;
  /** The host is let go, or was never reached. It comes exactly once, and not while the bridge is held for resume. */
  closed?(bridge: Bridge, cause: string): void;
}

/** Moves bytes between one host and one client at a time, never reading either faster than the other takes them. */
export class Bridge implements ClientListener {
  bytesToHost = 0;
  bytesFromHost = 0;
  /** Absent while the bridge is held. */
  client?: Client;
  /** Only where the client can resume. */
  ticket?: Ticket<Bridge>;
  #listener?: BridgeListener;
  readonly #finished: (bridge: Bridge) => void;
  #host?: Socket;
  #tls: ConnectedMessage['tls'];
  #attempt?: AbortController;
  #early?: Buffer[];
  #earlyBytes = 0;
  #acknowledged = 0;
  #hold?: NodeJS.Timeout;
  /** Why the host is gone. It is kept with the host's last bytes until a client has had them. */
  #ending?: [code: number, cause: string, message: string];

  /** `finished` is called once neither side is left. */
  constructor(client: Client, listener: BridgeListener, finished: (bridge: Bridge) => void) {
    this.#listener = listener;
    this.#finished = finished;
    this.#attach(client);
  }

  /** `logOn` has the host to itself: the client gets none of its bytes, and those of the client wait. */
  async connect(
    { name, host, port, tls }: Host,
    { connectTimeoutMs, log }: ConnectOptions,
    logOn?: LogOn,
  ): Promise<void> {
    const label = `"${name}"`;
    const fail = (original: unknown): void => {
      const { cause, message, detail } =
        original instanceof Refused
          ? { ...original, message: original.message, detail: undefined }
          : explainSocketError(original, label);
      log?.warn({ host: name, cause, detail }, message);
      this.#end(CloseCode.badGateway, cause, message);
    };

    let socket: Socket | undefined;
    let handover: Handover | undefined;
    const attempt = (this.#attempt = new AbortController());
    try {
      socket = await openHostSocket({ host, port, tls, label, signal: attempt.signal, timeoutMs: connectTimeoutMs });
      if (logOn) handover = await logOn(socket, attempt.signal);
      attempt.signal.throwIfAborted();
    } catch (error) {
      socket?.destroy();
      if (!attempt.signal.aborted) fail(error);
      return;
    } finally {
      this.#attempt = undefined;
    }

    socket.on('error', (error) => {
      if (!this.#host) return;
      // A socket that was paused still holds what came before the error.
      for (let rest = socket.read(); rest; rest = socket.read()) this.#fromHost(rest);
      fail(error);
    });
    const ended = (): void => {
      if (this.#host) this.#end(CloseCode.normal, 'host-closed', `The host ${label} closed the connection.`);
    };
    socket.on('end', ended);
    this.#relay(socket, handover);
    if (!socket.readable) ended();
  }

  /** Goes on with a new client. The old one may well look alive, as after its laptop slept. */
  resume(client: Client, { key, received }: ResumeRequest): void {
    const ticket = this.ticket!;
    this.#detach()?.socket.terminate();
    this.#attach(client);
    ticket.backlog.acknowledge(received);
    const { parcel } = ticket;
    client.tell({ type: 'resumed', tls: this.#tls, resume: ticket.renew(key), received: this.bytesToHost, parcel });
    if (received < this.bytesFromHost) client.socket.send(ticket.backlog.bytes);
    if (this.#ending) client.close(...this.#ending);
    else if (this.#host?.writableNeedDrain) client.socket.pause();
    this.#paceHost();
  }

  /** Tells the client why, after all that the host has sent, and closes both sides for good. */
  close(code: number, cause: string, message: string): void {
    this.client?.close(code, cause, message);
    this.#finish(cause);
  }

  fromClient(bytes: Buffer): void {
    if (this.#host) {
      this.bytesToHost += bytes.length;
      if (!this.#host.write(bytes)) this.client?.socket.pause();
      if (this.ticket && this.bytesToHost - this.#acknowledged >= ACK_BYTES) this.#acknowledge();
    } else if (this.#attempt && bytes.length > 0) {
      (this.#early ??= []).push(bytes);
      this.#earlyBytes += bytes.length;
      if (this.#earlyBytes >= EARLY_BYTES) this.client?.socket.pause();
    }
  }

  clientSaid(message: Partial<ClientMessage>): void {
    const { ticket } = this;
    if (!ticket?.isIssued) return;
    if (message.type === 'leave') {
      ticket.leave(typeof message.parcel === 'string' ? message.parcel : undefined);
      this.client?.socket.terminate();
      this.#holdOn(ticket);
    } else if (message.type === 'ack' && ticket.backlog.covers(message.received)) {
      ticket.confirm();
      ticket.backlog.acknowledge(message.received);
      this.#acknowledge();
      this.#paceHost();
    }
  }

  clientDrained(): void {
    this.#paceHost();
  }

  clientGone(code?: number): void {
    const { ticket } = this;
    if (code === undefined) return this.#finish('client-error');
    const isMeant = code === CloseCode.normal || code === CloseCode.none || code === this.#ending?.[0];
    if (isMeant || !ticket?.isIssued) return this.#finish('client-closed');
    this.#holdOn(ticket);
  }

  #relay(host: Socket, handover?: Handover): void {
    this.#host = host;
    this.#listener?.opened?.(this);
    if (host instanceof TLSSocket) this.#tls = { protocol: host.getProtocol() ?? '', cipher: host.getCipher().name };
    this.client?.tell({ type: 'connected', tls: this.#tls, resume: this.ticket?.renew(), handover });

    host.on('data', (data) => this.#fromHost(data)).resume();
    host.on('drain', () => this.client?.socket.resume());
    this.client?.socket.resume();
    for (const bytes of this.#early ?? []) this.fromClient(bytes);
    this.#early = undefined;
  }

  #fromHost(bytes: Buffer): void {
    if (!this.#host) return;
    this.bytesFromHost += bytes.length;
    this.ticket?.backlog.add(bytes);
    this.client?.socket.send(bytes);
    if (this.#mustWait) this.#host.pause();
  }

  get #mustWait(): boolean | undefined {
    return this.client?.isBehind || this.ticket?.backlog.isFull;
  }

  #paceHost(): void {
    if (!this.#mustWait) this.#host?.resume();
  }

  #acknowledge(): void {
    this.#acknowledged = this.bytesToHost;
    this.client?.acknowledge(this.bytesToHost);
  }

  #attach(client: Client): void {
    this.client = client;
    client.listener = this;
  }

  #detach(): Client | undefined {
    const { client } = this;
    clearTimeout(this.#hold);
    if (client) client.listener = undefined;
    this.client = undefined;
    return client;
  }

  #holdOn(ticket: Ticket<Bridge>): void {
    this.#detach();
    this.#hold = setTimeout(() => this.#finish('not-resumed'), ticket.holdSeconds * 1000);
    this.#paceHost();
  }

  #end(code: number, cause: string, message: string): void {
    this.#ending = [code, cause, message];
    this.#releaseHost(cause);
    this.client?.close(code, cause, message);
  }

  #finish(cause: string): void {
    this.#releaseHost(cause);
    this.#detach();
    this.ticket?.cancel();
    this.#finished(this);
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
