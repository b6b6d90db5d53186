import type {
  ClientMessage,
  ClosedMessage,
  ConnectedMessage,
  ControlMessage,
  Handover,
  ResumedMessage,
  ResumeTerms,
} from '@greenroom/gateway-client/protocol';
import type { Transport } from '@greenroom/tn3270';

export type Tls = ConnectedMessage['tls'];
export type Closure = Pick<ClosedMessage, 'cause' | 'message'>;

export interface ConnectionOptions {
  /** The WebSocket's address. */
  readonly url: string;
  /** Asked before each attempt, so that it can give a fresh one. */
  readonly token?: () => string | undefined | Promise<string | undefined>;
  /** The other end is a plain relay such as websockify: it sends no control messages, and cannot resume. */
  readonly plain?: boolean;
}

/** Where a connection stood when its page left. It holds counts, and none of the bytes. */
export interface Bookmark {
  readonly route: string;
  readonly terms: ResumeTerms;
  readonly received: number;
  readonly sent: number;
}

interface ConnectionListener {
  /** Comes once. For a connection from a bookmark, it has the gateway's answer. */
  connected(tls: Tls, resumed?: ResumedMessage, handover?: Handover): void;
  received(bytes: Uint8Array): void;
  /** True while the link is down and being mended. What is sent meanwhile waits. */
  resuming(isResuming: boolean): void;
  draining(seconds: number): void;
  /** The last call. It does not come after `Connection.close`. */
  closed(closure: Closure): void;
}

const UNREACHABLE: Closure = {
  cause: 'gateway-unreachable',
  message: 'Check your network and that the gateway is running, then reconnect.',
};
const LOST: Closure = {
  cause: 'gateway-lost',
  message: 'The link to the gateway broke. Check your network, then reconnect.',
};
const CLOGGED: Closure = { cause: 'gateway-clogged', message: 'The host has stopped taking input. Reconnect.' };

const NORMAL_CLOSE = 1000;
/** Any code but the normal one leaves the connection held. */
const HOLDING_CLOSE = 4000;
const MESSAGE_TOO_BIG = 1009;
const ACK_BYTES = 32 * 1024;
const MAX_UNACKNOWLEDGED_BYTES = 1024 * 1024;
/** An `ack` is due this long after traffic, and the gateway's answer to it shows that the link is alive. */
const ACK_MS = 1000;
const IDLE_ACK_MS = 15_000;
const ANSWER_MS = 5000;
const ATTEMPT_MS = 10_000;
const RETRY_MS = [0, 500, 1000, 2000, 4000];

type Timer = ReturnType<typeof setTimeout>;

function controlMessage(text: string): ControlMessage | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A connection to a host through the gateway. It outlives the WebSockets that carry it: see docs/connections.md. */
export class Connection implements Transport {
  readonly #options: ConnectionOptions;
  readonly #listener: ConnectionListener;
  /** No secret: a load balancer picks the replica by it. */
  readonly #route: string;
  #terms?: ResumeTerms;
  #socket?: WebSocket;
  /** Tells an attempt that waits for its token that it is no longer wanted. */
  #attempt = 0;
  #announced = false;
  #live = false;
  #received = 0;
  #receivedAtAck = 0;
  #sent = 0;
  #acknowledged = 0;
  readonly #unacknowledged: Uint8Array<ArrayBuffer>[] = [];
  #failures = 0;
  #giveUpAt = 0;
  #ackIsDue = false;
  /** For the next `ack`, or the next attempt. */
  #next?: Timer;
  #deadline?: Timer;

  constructor(options: ConnectionOptions, listener: ConnectionListener, bookmark?: Bookmark) {
    this.#options = options;
    this.#listener = listener;
    this.#route = bookmark?.route ?? Math.random().toString(36).slice(2);
    this.#terms = bookmark?.terms;
    this.#received = bookmark?.received ?? 0;
    void this.#open();
  }

  send(bytes: Uint8Array): void {
    const message = bytes as Uint8Array<ArrayBuffer>;
    if (this.#live) this.#socket?.send(message);
    if (!this.#terms) return;
    this.#unacknowledged.push(message);
    this.#sent += bytes.length;
    if (this.#sent - this.#acknowledged > MAX_UNACKNOWLEDGED_BYTES) {
      this.close();
      // The terminal is in the middle of a call.
      this.#next = setTimeout(() => this.#listener.closed(CLOGGED));
    } else this.#ackSoon();
  }

  /** There is reason to think that the network has changed: tests the link now, or tries again now. */
  check(): void {
    if (!this.#terms) return;
    if (this.#live) this.#ack();
    else if (!this.#socket) void this.#open();
  }

  /** The page is going. The gateway holds the connection briefly, and gives the parcel to whoever resumes it. */
  leave(parcel?: string): Bookmark | undefined {
    const terms = this.#terms;
    if (this.#live && terms) this.#tell({ type: 'leave', parcel });
    this.#terms = undefined;
    this.#letGo(HOLDING_CLOSE);
    return terms && { route: this.#route, terms, received: this.#received, sent: this.#sent };
  }

  /** Frees the LU. Where the link is down, that takes one more attempt to reach the gateway. */
  close(): void {
    if (this.#terms && !this.#live) {
      const farewell = (socket: WebSocket): unknown => (socket.onopen = () => socket.close(NORMAL_CLOSE));
      this.#dial().then(farewell, () => undefined);
    }
    this.#terms = undefined;
    this.#letGo(NORMAL_CLOSE);
  }

  /** Gives a socket that is yet to open. `isWanted` is asked once the token is there. */
  async #dial(isWanted = (): boolean => true): Promise<WebSocket> {
    const { url, token, plain } = this.#options;
    if (plain) return new WebSocket(url);
    const resume = this.#terms ? `resume.${this.#terms.key}.${this.#received}` : 'resumable';
    const bearer = await token?.();
    if (!isWanted()) throw new Error('The attempt was given up.');
    const address = `${url}${url.includes('?') ? '&' : '?'}route=${this.#route}`;
    return new WebSocket(address, ['greenroom', resume, ...(bearer ? [`bearer.${bearer}`] : [])]);
  }

  async #open(): Promise<void> {
    this.#letGo(HOLDING_CLOSE);
    const attempt = this.#attempt;
    const isWanted = (): boolean => attempt === this.#attempt;
    if (this.#terms) this.#deadline = setTimeout(() => this.#broke(UNREACHABLE), ATTEMPT_MS);
    let socket: WebSocket;
    try {
      socket = await this.#dial(isWanted);
    } catch {
      if (isWanted()) this.#broke(UNREACHABLE);
      return;
    }
    if (!isWanted()) return socket.close();

    let closure = UNREACHABLE;
    this.#socket = socket;
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      closure = LOST;
      if (this.#options.plain) this.#established();
    };
    socket.onmessage = ({ data }) => isWanted() && this.#receive(data);
    socket.onclose = ({ code }) => {
      // Sending the same message again would only end the same way.
      if (isWanted()) return code === MESSAGE_TOO_BIG ? this.#end(LOST) : this.#broke(closure);
    };
  }

  #receive(data: string | ArrayBuffer): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    if (typeof data !== 'string') {
      // A plain relay sends no control messages.
      if (!this.#live) this.#established();
      this.#received += data.byteLength;
      if (this.#terms && this.#received - this.#receivedAtAck >= ACK_BYTES) this.#ack();
      else this.#ackSoon();
      return this.#listener.received(new Uint8Array(data));
    }
    const message = controlMessage(data);
    if (message?.type === 'connected' || message?.type === 'resumed') this.#established(message);
    if (message?.type === 'ack') this.#forget(message.received);
    if (message?.type === 'draining') this.#listener.draining(message.seconds);
    if (message?.type === 'closed') this.#end(message);
  }

  #established(message?: ConnectedMessage | ResumedMessage): void {
    const resumed = message?.type === 'resumed' ? message : undefined;
    this.#terms = message?.resume;
    this.#live = true;
    this.#failures = 0;
    if (resumed) {
      if (!this.#announced) this.#sent = this.#acknowledged = resumed.received;
      this.#forget(resumed.received);
      for (const bytes of this.#unacknowledged) this.#socket?.send(bytes);
    }
    if (this.#terms) this.#ack();
    if (this.#announced) return this.#listener.resuming(false);
    this.#announced = true;
    this.#listener.connected(message?.tls, resumed, (message as ConnectedMessage | undefined)?.handover);
  }

  /** The gateway takes whole messages, so its count falls between two. */
  #forget(count: number): void {
    let messages = 0;
    while (this.#acknowledged < count && messages < this.#unacknowledged.length) {
      this.#acknowledged += this.#unacknowledged[messages++].length;
    }
    this.#unacknowledged.splice(0, messages);
  }

  #ackSoon(): void {
    if (this.#ackIsDue || !this.#live || !this.#terms) return;
    this.#ackIsDue = true;
    this.#schedule(() => this.#ack(), ACK_MS);
  }

  /** A page cannot see WebSocket pings, and a socket that slept may never report that it is dead. */
  #ack(): void {
    this.#ackIsDue = false;
    this.#receivedAtAck = this.#received;
    this.#tell({ type: 'ack', received: this.#received });
    this.#deadline ??= setTimeout(() => this.#broke(LOST), ANSWER_MS);
    this.#schedule(() => this.#ack(), IDLE_ACK_MS);
  }

  #broke(closure: Closure): void {
    if (this.#failures === 0) this.#giveUpAt = Date.now() + (this.#terms?.graceSeconds ?? 0) * 1000;
    if (!this.#terms || Date.now() > this.#giveUpAt) return this.#end(closure);
    this.#letGo(HOLDING_CLOSE);
    // The spread keeps the users of one broken proxy from coming back at the same instant.
    const wait = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)] * (0.75 + Math.random() / 2);
    this.#schedule(() => void this.#open(), wait);
    this.#listener.resuming(true);
  }

  #end({ cause, message }: Closure): void {
    this.#terms = undefined;
    this.close();
    this.#listener.closed({ cause, message });
  }

  #schedule(action: () => void, delay: number): void {
    clearTimeout(this.#next);
    this.#next = setTimeout(action, delay);
  }

  #tell(message: ClientMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }

  #letGo(code: number): void {
    this.#attempt++;
    clearTimeout(this.#next);
    clearTimeout(this.#deadline);
    this.#socket?.close(code);
    this.#socket = this.#deadline = undefined;
    this.#live = this.#ackIsDue = false;
  }
}
