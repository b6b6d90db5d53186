import type { Transport } from '@greenroom/tn3270';
import { Emitter } from '@greenroom/tn3270/emitter';
import type {
  ClientMessage,
  ClosedMessage,
  ConnectedMessage,
  ControlMessage,
  NoticeMessage,
  ResumedMessage,
  ResumeTerms,
} from './protocol.ts';
import { isAboutSignIn, proxyRefusal } from './sign-in.ts';
import type { SignInPrompt } from './sign-in.ts';
import { BadToken, checkedToken } from './token.ts';
import type { TokenSource } from './token.ts';

export type Closure = Pick<ClosedMessage, 'cause' | 'message'>;

export interface ConnectionOptions {
  /** The WebSocket's address. */
  readonly url: string;
  readonly token?: TokenSource;
  /** A connection that is refused for want of a sign-in waits for this. */
  readonly signIn?: SignInPrompt;
  /** False ends the connection with its first WebSocket. True by default. */
  readonly resumable?: boolean;
  /** The other end is a plain relay such as websockify: it sends no control messages, and cannot resume. */
  readonly plain?: boolean;
  /** For Node, whose WebSocket comes from `ws`. */
  readonly openSocket?: (url: string, protocols: string[]) => WebSocket;
}

/** What a later page needs to resume a connection. It holds counts, and none of the bytes. */
export interface ResumePoint {
  readonly route: string;
  readonly terms: ResumeTerms;
  readonly received: number;
  readonly sent: number;
}

interface ConnectionEvents {
  /** As the connection opens or resumes, and when the config has changed it. */
  profile(profile: ConnectedMessage['profile']): void;
  /** Comes once. A plain relay sends no message, and a connection from a resume point gets `resumed`. */
  connected(message?: ConnectedMessage | ResumedMessage): void;
  received(bytes: Uint8Array): void;
  /** True while the link is down and the client tries again. What is sent meanwhile waits. */
  resuming(isResuming: boolean): void;
  /** The gateway has had this many bytes in all. */
  acknowledged(count: number): void;
  draining(seconds: number): void;
  notice(notice: NoticeMessage): void;
  /** The last event. It does not come after `close`. */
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
const BACKLOG_FULL: Closure = { cause: 'gateway-clogged', message: 'The host has stopped taking input. Reconnect.' };

const NORMAL_CLOSE = 1000;
/** After any code but the normal one, the gateway holds the connection. */
const HOLDING_CLOSE = 4000;
const MESSAGE_TOO_BIG = 1009;
const ACK_BYTES = 32 * 1024;
const MAX_UNACKNOWLEDGED_BYTES = 1024 * 1024;
/** An `ack` is due this long after traffic, and the gateway's answer to it shows that the link is alive. */
const ACK_MS = 1000;
const IDLE_ACK_MS = 15_000;
const ACTIVITY_MS = 1000;
const ANSWER_MS = 5000;
const ATTEMPT_MS = 10_000;
const RETRY_MS = [0, 500, 1000, 2000, 4000];
const MAX_TRIES_AFTER_SIGN_IN = 3;

type Timer = ReturnType<typeof setTimeout>;

function controlMessage(text: string): ControlMessage | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A connection to a host through the gateway. After a drop it goes on over a new WebSocket: see docs/connections.md. */
export class GatewayConnection extends Emitter<ConnectionEvents> implements Transport {
  readonly #options: ConnectionOptions;
  /** Not a secret. A load balancer picks the replica by it. */
  readonly #route: string;
  #terms?: ResumeTerms;
  #socket?: WebSocket;
  /** Tells an attempt that waits for its token that it is no longer wanted. */
  #attempt = 0;
  #hasConnected = false;
  #isUp = false;
  #received = 0;
  #receivedAtAck = 0;
  #sent = 0;
  #acknowledged = 0;
  readonly #unacknowledged: Uint8Array<ArrayBuffer>[] = [];
  #failures = 0;
  #triesAfterSignIn = 0;
  #giveUpAt = 0;
  #nextActivityAt = 0;
  #ackIsDue = false;
  /** For the next `ack`, or the next attempt. */
  #next?: Timer;
  #deadline?: Timer;

  constructor(options: ConnectionOptions, from?: ResumePoint) {
    super();
    this.#options = options;
    this.#route = from?.route ?? Math.random().toString(36).slice(2);
    this.#terms = from?.terms;
    this.#received = from?.received ?? 0;
    void this.#open();
  }

  /** In bytes. It is counted only on a connection that can resume. */
  get sent(): number {
    return this.#sent;
  }

  send(bytes: Uint8Array): void {
    const message = bytes as Uint8Array<ArrayBuffer>;
    if (this.#isUp) this.#socket?.send(message);
    if (!this.#terms) return;
    this.#unacknowledged.push(message);
    this.#sent += bytes.length;
    if (this.#sent - this.#acknowledged > MAX_UNACKNOWLEDGED_BYTES) {
      this.close();
      // Reported later, because the terminal that sends is in the middle of a call.
      this.#next = setTimeout(() => this.emit('closed', BACKLOG_FULL));
    } else this.#ackSoon();
  }

  /** Tells the gateway that the user is at work, as when they fill in a form. It may be called at every key. */
  noteActivity(): void {
    if (!this.#isUp || this.#options.plain || Date.now() < this.#nextActivityAt) return;
    this.#nextActivityAt = Date.now() + ACTIVITY_MS;
    this.#sendControl({ type: 'active' });
  }

  /** For when the network may have changed. It tests the link now, or tries again now. */
  check(): void {
    if (!this.#terms) return;
    if (this.#isUp) this.#ack();
    else if (!this.#socket) void this.#open();
  }

  /** For a page that unloads. The gateway holds the connection briefly, and returns `hiddenState` at the resume. */
  leave(hiddenState?: string): ResumePoint | undefined {
    const terms = this.#terms;
    const needsSignIn = this.#options.signIn?.isNeeded || undefined;
    if (this.#isUp && terms) this.#sendControl({ type: 'leave', parcel: hiddenState, needsSignIn });
    this.#terms = undefined;
    this.#dropSocket(HOLDING_CLOSE);
    return terms && { route: this.#route, terms, received: this.#received, sent: this.#sent };
  }

  /** Frees the LU. Where the link is down, that takes one more attempt to reach the gateway. */
  close(): void {
    if (this.#terms && !this.#isUp) {
      const closeAtOnce = (socket: WebSocket): unknown => (socket.onopen = () => socket.close(NORMAL_CLOSE));
      this.#dial().then(closeAtOnce, () => undefined);
    }
    this.#terms = undefined;
    this.#dropSocket(NORMAL_CLOSE);
  }

  /** Gives a socket that is yet to open. `isWanted` is asked once the token is there. */
  async #dial(isWanted = (): boolean => true): Promise<WebSocket> {
    const { url, token, plain, resumable = true, openSocket = (...args) => new WebSocket(...args) } = this.#options;
    if (plain) return openSocket(url, []);
    const resume = this.#terms ? `resume.${this.#terms.key}.${this.#received}` : 'resumable';
    const given = token?.();
    // With no wait, the handshake is under way while the page draws its first terminal.
    const bearer = checkedToken(typeof given === 'object' ? await given : given);
    if (!isWanted()) throw new Error('The attempt was given up.');
    const offers = [...(resumable ? [resume] : []), ...(bearer ? [`bearer.${bearer}`] : [])];
    const address = resumable ? `${url}${url.includes('?') ? '&' : '?'}route=${this.#route}` : url;
    return openSocket(address, offers.length > 0 ? ['greenroom', ...offers] : []);
  }

  async #open(): Promise<void> {
    this.#dropSocket(HOLDING_CLOSE);
    const attempt = this.#attempt;
    const isWanted = (): boolean => attempt === this.#attempt;
    if (this.#terms) this.#deadline = setTimeout(() => this.#retryOrEnd(UNREACHABLE), ATTEMPT_MS);
    let socket: WebSocket;
    try {
      socket = await this.#dial(isWanted);
    } catch (error) {
      if (!isWanted()) return;
      return this.#retryOrEnd(error instanceof BadToken ? { cause: 'bad-token', message: error.message } : UNREACHABLE);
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
    socket.onclose = async ({ code }) => {
      const { url, plain, openSocket } = this.#options;
      const mayBeRefused = isWanted() && closure === UNREACHABLE && !plain && !openSocket;
      const refusal = mayBeRefused && (await proxyRefusal(url));
      if (!isWanted()) return;
      if (refusal) return this.#afterSignIn(refusal, () => this.#retryOrEnd(refusal));
      // Sending the same message again would only end the same way.
      return code === MESSAGE_TOO_BIG ? this.#end(LOST) : this.#retryOrEnd(closure);
    };
  }

  #receive(data: string | ArrayBuffer): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    if (typeof data !== 'string') {
      // A plain relay sends no control messages.
      if (!this.#isUp) this.#established();
      this.#received += data.byteLength;
      if (this.#terms && this.#received - this.#receivedAtAck >= ACK_BYTES) this.#ack();
      else this.#ackSoon();
      return this.emit('received', new Uint8Array(data));
    }
    const message = controlMessage(data);
    if (message?.type === 'connected' || message?.type === 'resumed') this.#established(message);
    else if (message?.type === 'closed') this.#closedBy(message);
    else if (message?.type === 'ack') {
      this.#dropAcknowledged(message.received);
      this.emit('acknowledged', message.received);
    } else if (message?.type === 'draining') this.emit('draining', message.seconds);
    else if (message?.type === 'profile') this.emit('profile', message.profile);
    else if (message?.type === 'notice') this.emit('notice', message);
    // A client that cannot resume needs no terms, so any other message shows that the host is connected.
    else if (!this.#isUp && this.#options.resumable === false) this.#established();
  }

  #established(message?: ConnectedMessage | ResumedMessage): void {
    const resumed = message?.type === 'resumed' ? message : undefined;
    if (message) this.emit('profile', message.profile);
    this.#terms = message?.resume;
    this.#isUp = true;
    this.#failures = this.#triesAfterSignIn = 0;
    if (resumed) {
      if (!this.#hasConnected) this.#sent = this.#acknowledged = resumed.received;
      this.#dropAcknowledged(resumed.received);
      for (const bytes of this.#unacknowledged) this.#socket?.send(bytes);
    }
    if (this.#terms) this.#ack();
    if (this.#hasConnected) return this.emit('resuming', false);
    this.#hasConnected = true;
    this.emit('connected', message);
  }

  /** The gateway takes whole messages, so its count falls between two. */
  #dropAcknowledged(count: number): void {
    let messages = 0;
    while (this.#acknowledged < count && messages < this.#unacknowledged.length) {
      this.#acknowledged += this.#unacknowledged[messages++].length;
    }
    this.#unacknowledged.splice(0, messages);
  }

  #ackSoon(): void {
    if (this.#ackIsDue || !this.#isUp || !this.#terms) return;
    this.#ackIsDue = true;
    this.#schedule(() => this.#ack(), ACK_MS);
  }

  /** A page cannot see WebSocket pings, and a socket that slept may never report that it is dead. */
  #ack(): void {
    this.#ackIsDue = false;
    this.#receivedAtAck = this.#received;
    this.#sendControl({ type: 'ack', received: this.#received });
    this.#deadline ??= setTimeout(() => this.#retryOrEnd(LOST), ANSWER_MS);
    this.#schedule(() => this.#ack(), IDLE_ACK_MS);
  }

  #closedBy(closure: Closure): void {
    if (isAboutSignIn(closure.cause)) void this.#afterSignIn(closure, () => this.#end(closure));
    else this.#end(closure);
  }

  /** The gateway goes on holding a connection whose resume was refused, so this tries again once the user is signed in. */
  async #afterSignIn(closure: Closure, otherwise: () => void): Promise<void> {
    const { signIn } = this.#options;
    // A sign-in that helps with every request but this one must not lead to attempts without end.
    if (!signIn || this.#triesAfterSignIn >= MAX_TRIES_AFTER_SIGN_IN) return otherwise();
    this.#dropSocket(HOLDING_CLOSE);
    const attempt = this.#attempt;
    if (this.#terms) this.emit('resuming', true);
    const isWorthAnotherTry = await signIn.ask(this.#terms !== undefined);
    if (attempt !== this.#attempt) return;
    if (!isWorthAnotherTry) return this.#end(closure);
    this.#triesAfterSignIn++;
    void this.#open();
  }

  #retryOrEnd(closure: Closure): void {
    if (this.#failures === 0) this.#giveUpAt = Date.now() + (this.#terms?.graceSeconds ?? 0) * 1000;
    if (!this.#terms || Date.now() > this.#giveUpAt) return this.#end(closure);
    this.#dropSocket(HOLDING_CLOSE);
    // The spread keeps the users of one broken proxy from coming back at the same instant.
    const wait = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)] * (0.75 + Math.random() / 2);
    this.#schedule(() => void this.#open(), wait);
    this.emit('resuming', true);
  }

  #end({ cause, message }: Closure): void {
    this.#terms = undefined;
    this.close();
    this.emit('closed', { cause, message });
  }

  #schedule(action: () => void, delay: number): void {
    clearTimeout(this.#next);
    this.#next = setTimeout(action, delay);
  }

  #sendControl(message: ClientMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }

  #dropSocket(code: number): void {
    this.#attempt++;
    clearTimeout(this.#next);
    clearTimeout(this.#deadline);
    this.#socket?.close(code);
    this.#socket = this.#deadline = undefined;
    this.#isUp = this.#ackIsDue = false;
  }
}
