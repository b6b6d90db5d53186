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

/** Enough for a reload. A tab that was closed looks the same, and keeps its LU for this long. */
const BRIEF_HOLD_SECONDS = 15;

const REFUSALS = {
  'resume-elsewhere':
    'This is not the gateway that held the session: that one was stopped, or a load balancer chose another.',
  'resume-expired': 'The gateway no longer holds the session: it was away for too long, or another tab has it.',
  'resume-out-of-step': 'The session has moved on, and what this terminal missed is no longer kept.',
};

const refusal = (cause: keyof typeof REFUSALS): Refused => new Refused(410, REFUSALS[cause], cause);
const randomText = (bytes: number): string => randomBytes(bytes).toString('base64url');

/** What a client asks for by its subprotocols. Those are a header, so the key stays out of the logs of proxies. */
export function resumeWishOf({ headers }: IncomingMessage): ResumeRequest | 'resumable' | undefined {
  const offers = headers['sec-websocket-protocol']?.split(',').map((offer) => offer.trim()) ?? [];
  const [, key, count] = offers.find((offer) => offer.startsWith('resume.'))?.split('.') ?? [];
  if (key !== undefined) return { key, received: /^\d+$/.test(count) ? Number(count) : NaN };
  return offers.includes('resumable') ? 'resumable' : undefined;
}

/** One owner's right to resume one connection, and what is kept for that. */
export class Ticket<Connection> {
  readonly backlog = new Backlog();
  parcel?: string;
  readonly connection: Connection;
  readonly owner: string;
  readonly #office: Tickets<Connection>;
  #keys: string[] = [];
  /** A client has shown that it has the key, and has not left since. */
  #isInUse = false;

  constructor(office: Tickets<Connection>, connection: Connection, owner: string) {
    this.#office = office;
    this.connection = connection;
    this.owner = owner;
  }

  get isIssued(): boolean {
    return this.#keys.length > 0;
  }

  get holdSeconds(): number {
    return Math.min(this.#office.graceSeconds, this.#isInUse ? Infinity : BRIEF_HOLD_SECONDS);
  }

  /** A key serves once, so that a copy of a tab has nothing to fight with. The used one stays until `confirm`. */
  renew(used?: string): ResumeTerms {
    const key = this.#office.prefix + randomText(24);
    this.#keep(used ? [key, used] : [key]);
    return { key, graceSeconds: this.#office.graceSeconds };
  }

  /** The client has the newest key. */
  confirm(): void {
    if (this.#keys.length > 1) this.#keep(this.#keys.slice(0, 1));
    this.parcel = undefined;
    this.#isInUse = true;
  }

  leave(parcel?: string): void {
    this.parcel = parcel;
    this.#isInUse = false;
  }

  cancel(): void {
    this.#keep([]);
  }

  #keep(keys: string[]): void {
    for (const key of this.#keys) this.#office.byKey.delete(key);
    for (const key of keys) this.#office.byKey.set(key, this);
    this.#keys = keys;
  }
}

/** The connections of one gateway that can be resumed. */
export class Tickets<Connection> {
  /** Tells this gateway's keys from those of a replica. */
  readonly prefix = randomText(6);
  readonly byKey = new Map<string, Ticket<Connection>>();
  readonly graceSeconds: number;

  constructor(graceSeconds: number) {
    this.graceSeconds = graceSeconds;
  }

  issue(connection: Connection, owner: string): Ticket<Connection> | undefined {
    return this.graceSeconds > 0 ? new Ticket(this, connection, owner) : undefined;
  }

  /** Throws `Refused`. Anyone but the owner gets the answer to a bad key. */
  find({ key, received }: ResumeRequest, owner: string): Connection {
    if (!key.startsWith(this.prefix)) throw refusal('resume-elsewhere');
    const ticket = this.byKey.get(key);
    if (ticket?.owner !== owner) throw refusal('resume-expired');
    if (!ticket.backlog.covers(received)) throw refusal('resume-out-of-step');
    return ticket.connection;
  }
}
