import { randomBytes } from 'node:crypto';
import { IncomingResponseMessage, SessionDialog, TransactionState } from 'sip.js/lib/core/index.js';
import type {
  AckableIncomingResponseWithSession,
  Body,
  InviteUserAgentClient,
  OutgoingRequestMessage,
  Session,
} from 'sip.js/lib/core/index.js';
import type { Dialled, DialRequest } from '../line.ts';
import { CONFIRM_MS } from './agent.ts';
import type { Agent } from './agent.ts';
import { nameOf } from './link.ts';

export type Failure = Exclude<Dialled, { state: 'connected' }>;

/** An acknowledged 200. With a `failure`, it came too late, and must be hung up. */
export interface Answer {
  state: 'answered';
  session: Session;
  sdp: string;
  failure?: Failure;
}

export const STOPPED: Failure = { state: 'error', cause: 'The call was stopped before it was answered.' };

const STATES: Record<number, Failure['state']> = {
  408: 'noanswer',
  480: 'noanswer',
  486: 'busy',
  487: 'noanswer',
  600: 'busy',
  603: 'busy',
};
const ADVICE: Record<number, string> = {
  403: 'Check the user and the password, and that they may call this number.',
  404: 'Check the number, and any prefix for an outside line.',
  484: 'Check the number, and any prefix for an outside line.',
  488: 'It must allow G.711 (PCMU or PCMA) over plain RTP.',
};
const CHALLENGES: Record<number, { asks: string; answers: string }> = {
  401: { asks: 'WWW-Authenticate', answers: 'Authorization' },
  407: { asks: 'Proxy-Authenticate', answers: 'Proxy-Authorization' },
};
/** Not 404, which some PBXs send while a telephone is not registered. */
const FINAL = [401, 407, 484, 488];
/** A proxy and the PBX behind it may each ask, and each find its nonce stale once. */
const MAX_CHALLENGES = 4;

/** One attempt to reach a number, from the first INVITE to its final response. */
export class Invitation {
  readonly #agent: Agent;
  readonly #offer: Body;
  readonly #request: DialRequest;
  readonly #pbx: string;
  readonly #ids = { callId: randomBytes(16).toString('hex'), fromTag: randomBytes(8).toString('hex') };
  readonly #credentials = new Map<string, string>();
  /** Answers that came with early media, by the tag of their sender. A 200 may leave its own out. */
  readonly #earlySdp = new Map<string, string>();
  #invites = 0;
  #client!: InviteUserAgentClient;
  #timer?: NodeJS.Timeout;
  #ringing = false;
  #cancelled = false;
  #givenUp?: Failure;
  #resolve?: (result: Answer | Failure) => void;
  readonly #stop = (): void => this.#giveUp(STOPPED);

  constructor(agent: Agent, offer: Body, request: DialRequest) {
    this.#agent = agent;
    this.#offer = offer;
    this.#request = request;
    this.#pbx = nameOf(agent.target);
  }

  send(): Promise<Answer | Failure> {
    const { link } = this.#agent;
    link.onMessage = (message) => {
      this.#agent.receive(message);
      if (message instanceof IncomingResponseMessage) this.#onProvisional(message);
    };
    link.onFailure = (error) => {
      const failure: Failure = { state: 'error', cause: error.message };
      if (this.#proceeding && !this.#givenUp) this.#giveUp(failure);
      else this.#finish(this.#givenUp ?? failure);
    };
    this.#request.signal.addEventListener('abort', this.#stop);
    return new Promise((resolve) => {
      this.#resolve = resolve;
      this.#invite();
      this.#timeRinging();
    });
  }

  get #proceeding(): boolean {
    return this.#client.transaction.state === TransactionState.Proceeding;
  }

  get #noReply(): Failure {
    return { state: 'error', cause: `There was no reply from ${this.#pbx}. Check its address, port and transport.` };
  }

  #invite(): void {
    const { core, target, headers } = this.#agent;
    const options = { ...this.#ids, cseq: ++this.#invites };
    const extra = [...headers, ...this.#credentials.values()];
    const to = target.to.clone();
    to.deleteParam('transport');
    const message = core.makeOutgoingRequestMessage('INVITE', target.to, target.from, to, options, extra, this.#offer);
    this.#client = core.invite(message, {
      onAccept: (response) => this.#accepted(response),
      onRedirect: (response) => this.#refused(response.message, message),
      onReject: (response) => this.#refused(response.message, message),
    }) as InviteUserAgentClient;
  }

  /** Sees every response, since the stack does not report a provisional one that lacks a Contact. */
  #onProvisional({ callId, method, statusCode = 0, toTag, body }: IncomingResponseMessage): void {
    if (!this.#resolve || callId !== this.#ids.callId || method !== 'INVITE' || statusCode >= 200) return;
    if (body) this.#earlySdp.set(toTag, body);
    if (this.#givenUp) return this.#cancel();
    if (statusCode > 100 && !this.#ringing) {
      // The time that the network took to find the telephone does not count as ringing time.
      this.#ringing = true;
      this.#timeRinging();
    }
  }

  #timeRinging(): void {
    const { ringMs } = this.#request;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#giveUp({ state: 'noanswer', cause: `Nobody answered in ${ringMs / 1000} seconds.` });
    }, ringMs);
  }

  #giveUp(failure: Failure): void {
    if (this.#givenUp) return;
    this.#givenUp = failure;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#finish(failure.state === 'noanswer' && !this.#proceeding ? this.#noReply : failure);
    }, CONFIRM_MS);
    this.#cancel();
  }

  /** A CANCEL has to wait for a provisional response, or it might overtake its INVITE (RFC 3261, section 9.1). */
  #cancel(): void {
    if (this.#cancelled || !this.#proceeding) return;
    this.#cancelled = true;
    this.#client.cancel();
  }

  #accepted({ message, session, ack }: AckableIncomingResponseWithSession): void {
    // The stack would keep the Contact of the provisional response, which may be that of an announcement server.
    if (session instanceof SessionDialog) session['dialogState'].remoteTarget = message.parseHeader('contact').uri;
    ack({ extraHeaders: [...this.#credentials.values()] });
    this.#agent.answersChallenges = true;
    // Where several telephones rang, a second may answer too.
    if (!this.#resolve) return void session.bye();
    const sdp = message.body || (this.#earlySdp.get(message.toTag) ?? '');
    this.#finish({ state: 'answered', session, sdp, failure: this.#givenUp });
  }

  #refused(response: IncomingResponseMessage, invite: OutgoingRequestMessage): void {
    const { statusCode = 0, reasonPhrase = '' } = response;
    // The stack makes up a 408, which has no headers, when nothing came.
    if (!response.hasHeader('via')) return this.#finish(this.#noReply);
    if (this.#givenUp) return this.#finish(this.#givenUp);
    let advice: string | undefined = statusCode < 400 ? 'Redirections are not followed.' : ADVICE[statusCode];
    if (statusCode in CHALLENGES) {
      advice = this.#answerChallenge(response, invite);
      if (!advice) return this.#invite();
    }
    const status = `${statusCode} ${reasonPhrase.replace(/\p{C}/gu, ' ').slice(0, 80)}`.trim();
    const cause = `The reply from ${this.#pbx} was ${status}.${advice ? ` ${advice}` : ''}`;
    // After credentials, 403 is how many PBXs refuse a password. Without them, it may be a trunk that is full.
    const isFinal = FINAL.includes(statusCode) || (statusCode === 403 && this.#credentials.size > 0) || undefined;
    this.#finish({ state: STATES[statusCode] ?? 'error', cause, isFinal });
  }

  /** Adds the credentials that a challenge asks for, or says why not. */
  #answerChallenge(response: IncomingResponseMessage, invite: OutgoingRequestMessage): string | undefined {
    const { asks, answers } = CHALLENGES[response.statusCode!];
    const digest = this.#agent.digest();
    if (!digest) return 'It wants a password, and none is set.';
    const challenge = response.parseHeader(asks);
    if (!challenge || !digest.authenticate(invite, challenge)) return 'It must offer digest authentication with MD5.';
    const asker = `${asks} ${challenge.realm}`;
    if ((this.#credentials.has(asker) && !challenge.stale) || this.#invites > MAX_CHALLENGES) {
      return 'It did not accept the user and the password.';
    }
    this.#credentials.set(asker, `${answers}: ${digest.toString()}`);
    return undefined;
  }

  #finish(result: Answer | Failure): void {
    clearTimeout(this.#timer);
    this.#request.signal.removeEventListener('abort', this.#stop);
    this.#resolve?.(result);
    this.#resolve = undefined;
  }
}
