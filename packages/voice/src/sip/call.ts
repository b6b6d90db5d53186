import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import type { IncomingInviteRequest, IncomingRequest, Session } from 'sip.js/lib/core/index.js';
import type { Call } from '../line.ts';
import { createKeyReader, KEYS } from '../rtp/key-events.ts';
import { readPacket } from '../rtp/packet.ts';
import { RtpSender } from '../rtp/sender.ts';
import { CONFIRM_MS } from './agent.ts';
import type { Agent } from './agent.ts';
import { OFFERED_EVENT_TYPE, readFarEnd } from './sdp.ts';
import type { FarEnd, NearEnd } from './sdp.ts';

/** A sound waits while the call is on hold, but a script must not wait for ever. */
const LONGEST_HOLD_MS = 120_000;
/** A telephone drops what is still in its jitter buffer when the BYE comes. */
const TAIL_MS = 200;

/** Sends a BYE, and waits until it is confirmed or never will be. */
export function sendBye(agent: Agent, session: Session): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(done, CONFIRM_MS);
    agent.link.onFailure = done;
    session.bye({ onAccept: done, onRedirect: done, onReject: done });
  });
}

export interface CallParts {
  agent: Agent;
  session: Session;
  socket: Socket;
  near: NearEnd;
  far: FarEnd;
}

/** An answered call: its dialog, and its audio. */
export class SipCall implements Call {
  readonly ended: Promise<void>;
  readonly #parts: CallParts;
  readonly #sender: RtpSender;
  readonly #keyListeners: ((key: string) => void)[] = [];
  readonly #readKey = createKeyReader();
  #far: FarEnd;
  #holdTimer?: NodeJS.Timeout;
  #awaitsAnswer = false;
  #farEndLeft = false;
  #soundEndedAt = -Infinity;
  #closed?: Promise<void>;
  #markEnded!: () => void;

  constructor(parts: CallParts) {
    const { agent, session, socket, far } = parts;
    this.#parts = parts;
    this.#far = far;
    this.ended = new Promise((resolve) => (this.#markEnded = resolve));
    this.#sender = new RtpSender(far, (packet) => socket.send(packet, this.#far.port, this.#far.host));
    this.#follow(far);
    socket.on('message', (bytes, from) => this.#receive(bytes, from.address));
    agent.link.onFailure = () => void this.hangUp();
    session.delegate = {
      onInvite: (request) => this.#renegotiate(request),
      onAck: ({ message }) => this.#acknowledged(message.body),
      onInfo: (request) => this.#info(request),
      onBye: (request) => {
        request.accept();
        this.#farEndLeft = true;
        void this.hangUp();
      },
    };
  }

  async play(samples: Int16Array, signal: AbortSignal): Promise<void> {
    await this.#sender.play(samples, signal);
    if (!signal.aborted) this.#soundEndedAt = performance.now();
  }

  sendTone(key: string, durationMs: number): Promise<void> {
    return this.#sender.press(key, durationMs);
  }

  onKey(listener: (key: string) => void): void {
    this.#keyListeners.push(listener);
  }

  hangUp(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    const { agent, session, socket } = this.#parts;
    this.#markEnded();
    const tailMs = this.#soundEndedAt + TAIL_MS - performance.now();
    if (tailMs > 0 && !this.#farEndLeft) await sleep(tailMs);
    this.#sender.stop();
    socket.close();
    if (!this.#farEndLeft) await sendBye(agent, session);
    clearTimeout(this.#holdTimer);
    await agent.close();
  }

  #follow(far: FarEnd): void {
    this.#far = this.#sender.format = far;
    if (far.held) {
      this.#holdTimer ??= setTimeout(() => void this.hangUp(), LONGEST_HOLD_MS);
    } else {
      clearTimeout(this.#holdTimer);
      this.#holdTimer = undefined;
    }
  }

  #renegotiate(request: IncomingInviteRequest): void {
    const { agent, near } = this.#parts;
    const offer = request.message.body;
    const far = readFarEnd(offer, near.address);
    if (offer && !far) return void request.reject({ statusCode: 488 });
    // An INVITE without an offer asks for ours, and its ACK brings the answer.
    this.#awaitsAnswer = !far;
    const body = far ? near.answer(far) : near.offer(this.#far);
    request.accept({ statusCode: 200, extraHeaders: [...agent.headers], body });
    if (far) this.#follow(far);
  }

  #acknowledged(answer: string): void {
    if (!this.#awaitsAnswer || !answer) return;
    this.#awaitsAnswer = false;
    const far = readFarEnd(answer, this.#parts.near.address);
    if (far) this.#follow(far);
    else void this.hangUp();
  }

  /** A key acknowledges an alert, so it counts only from the far end or the PBX. */
  #receive(bytes: Buffer, from: string): void {
    if (from !== this.#far.host && from !== this.#parts.agent.link.remoteIp) return;
    const packet = readPacket(bytes);
    if (!packet || packet.payloadType === this.#far.audioType) return;
    // Where the answer renumbered key presses, some send by its number and some by ours.
    if (packet.payloadType !== this.#far.eventType && packet.payloadType !== OFFERED_EVENT_TYPE) return;
    this.#pressed(this.#readKey(packet));
  }

  /** Some PBXs send keys in INFO requests, as `Signal=5`, or with the event code, as `Signal=11`. */
  #info(request: IncomingRequest): void {
    request.accept();
    const { message } = request;
    if (!message.getHeader('content-type')?.toLowerCase().startsWith('application/dtmf-relay')) return;
    const signal = /^signal *= *(\d+|[*#a-d])\s*$/im.exec(message.body)?.[1].toUpperCase();
    if (signal) this.#pressed(/\d/.test(signal) ? KEYS.at(Number(signal)) : signal);
  }

  #pressed(key: string | undefined): void {
    if (key) for (const listener of this.#keyListeners) listener(key);
  }
}
