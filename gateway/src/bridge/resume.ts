import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refused } from '../refused.ts';
import type { ResumeTerms } from '@greenroom/gateway-client/protocol';
import { Backlog } from './backlog.ts';

export interface ResumeRequest {
  readonly key: string;
  /** How many of the host's bytes the client has had. */
  readonly received: number;
}

export const DEFAULT_GRACE_SECONDS = 300;
/** Enough for a reload. A tab that was closed looks the same, and keeps its LU for this long. */
const BRIEF_HOLD_SECONDS = 15;

const REFUSALS = {
  'resume-elsewhere': 'The gateway was restarted, or a load balancer chose another one, so your session has ended.',
  'resume-expired':
    'The gateway no longer holds the session: the terminal was offline for too long, or another tab took it over.',
  'resume-out-of-step': 'This terminal missed output from the host that the gateway no longer has.',
};

const refusal = (cause: keyof typeof REFUSALS): Refused => new Refused(410, REFUSALS[cause], cause);
const randomText = (bytes: number): string => randomBytes(bytes).toString('base64url');

/** What a client asks for by its subprotocols. Those are a header, so the key stays out of the logs of proxies. */
export function resumeRequestOf({ headers }: IncomingMessage): ResumeRequest | 'resumable' | undefined {
  const offers = headers['sec-websocket-protocol']?.split(',').map((offer) => offer.trim()) ?? [];
  const [, key, count] = offers.find((offer) => offer.startsWith('resume.'))?.split('.') ?? [];
  if (key !== undefined) return { key, received: /^\d+$/.test(count) ? Number(count) : NaN };
  return offers.includes('resumable') ? 'resumable' : undefined;
}

/** What the gateway keeps so that one connection can be resumed. */
export class ResumeState<Connection> {
  readonly backlog = new Backlog();
  /** What the host wrote in hidden fields, which a page leaves here while it reloads. */
  hiddenState?: string;
  readonly connection: Connection;
  readonly owner: string;
  readonly #index: ResumeKeys<Connection>;
  /** As the client was told, whatever the config says by now. */
  readonly #graceSeconds: number;
  #keys: string[] = [];
  /** A client has shown that it has the key, and has not left since, unless to sign in. */
  #isInUse = false;

  constructor(index: ResumeKeys<Connection>, connection: Connection, owner: string) {
    this.#index = index;
    this.#graceSeconds = index.graceSeconds;
    this.connection = connection;
    this.owner = owner;
  }

  get hasKey(): boolean {
    return this.#keys.length > 0;
  }

  get holdSeconds(): number {
    return Math.min(this.#graceSeconds, this.#isInUse ? Infinity : BRIEF_HOLD_SECONDS);
  }

  /** A key is single-use, so a duplicated tab cannot take over the connection. The used one is valid until `confirm`. */
  renewKey(used?: string): ResumeTerms {
    const key = this.#index.prefix + randomText(24);
    this.#setKeys(used ? [key, used] : [key]);
    return { key, graceSeconds: this.#graceSeconds };
  }

  /** The client has the newest key. */
  confirm(): void {
    if (this.#keys.length > 1) this.#setKeys(this.#keys.slice(0, 1));
    this.hiddenState = undefined;
    this.#isInUse = true;
  }

  leave(hiddenState: string | undefined, needsSignIn: boolean): void {
    this.hiddenState = hiddenState;
    this.#isInUse = needsSignIn;
  }

  cancel(): void {
    this.#setKeys([]);
  }

  #setKeys(keys: string[]): void {
    for (const key of this.#keys) this.#index.byKey.delete(key);
    for (const key of keys) this.#index.byKey.set(key, this);
    this.#keys = keys;
  }
}

/** Finds the resumable connections of one gateway by their keys. */
export class ResumeKeys<Connection> {
  /** Tells this gateway's keys from those of a replica. */
  readonly prefix = randomText(6);
  readonly byKey = new Map<string, ResumeState<Connection>>();
  graceSeconds = DEFAULT_GRACE_SECONDS;

  createState(connection: Connection, owner: string): ResumeState<Connection> | undefined {
    return this.graceSeconds > 0 ? new ResumeState(this, connection, owner) : undefined;
  }

  /** Throws `Refused`. Anyone but the owner gets the same refusal as for a wrong key. */
  find({ key, received }: ResumeRequest, owner: string): Connection {
    if (!key.startsWith(this.prefix)) throw refusal('resume-elsewhere');
    const state = this.byKey.get(key);
    if (state?.owner !== owner) throw refusal('resume-expired');
    if (!state.backlog.covers(received)) throw refusal('resume-out-of-step');
    return state.connection;
  }
}
