import type { TimeLimits } from '../access/rules.ts';
import { Refused } from '../refused.ts';

export interface Limits extends TimeLimits {
  readonly connections?: number;
  readonly connectionsPerUser?: number;
  readonly connectsPerMinute?: number;
  readonly connectsPerMinutePerUser?: number;
  /** Of a WebSocket message from a client. */
  readonly messageBytes?: number;
  /** Of a demo that is saved to the library. */
  readonly uploadBytes?: number;
}

const DEFAULTS = { connections: 2000, connectsPerMinute: 6000 };
/** Only where users sign in. Otherwise users are counted by address, and a whole office may share one. */
const USER_DEFAULTS = { connectionsPerUser: 20, connectsPerMinutePerUser: 60 };
const MINUTE_MS = 60_000;

/** Counts within a minute that starts at the first count, and then starts again from zero. */
export class MinuteCounts {
  readonly #counts = new Map<string, number>();
  #endsAt = 0;
  #total = 0;

  get total(): number {
    this.#resetIfDue();
    return this.#total;
  }

  get secondsLeft(): number {
    return Math.ceil((this.#endsAt - performance.now()) / 1000);
  }

  of(key: string): number {
    this.#resetIfDue();
    return this.#counts.get(key) ?? 0;
  }

  add(key: string): void {
    this.#counts.set(key, this.of(key) + 1);
    this.#total++;
  }

  #resetIfDue(): void {
    if (performance.now() < this.#endsAt) return;
    this.#endsAt = performance.now() + MINUTE_MS;
    this.#counts.clear();
    this.#total = 0;
  }
}

/** Limits how many connections are open and how fast they are opened, for each user and in all. */
export class ConnectionLimits {
  #limits: Limits & typeof DEFAULTS = DEFAULTS;
  readonly #openByUser = new Map<string, number>();
  readonly #recent = new MinuteCounts();
  #openInAll = 0;

  /** A lower limit ends no connection. */
  configure(limits: Limits | undefined, usersSignIn: boolean): void {
    this.#limits = { ...DEFAULTS, ...(usersSignIn && USER_DEFAULTS), ...limits };
  }

  /** Counts a connection until the returned function is called. Throws `Refused` at a limit, and that attempt does not count. */
  reserve(user: string): () => void {
    this.#check(user);
    this.#recent.add(user);
    this.#count(user, 1);
    return () => this.#count(user, -1);
  }

  #check(user: string): void {
    const { connections, connectsPerMinute } = this.#limits;
    const { connectionsPerUser = Infinity, connectsPerMinutePerUser = Infinity } = this.#limits;
    if ((this.#openByUser.get(user) ?? 0) >= connectionsPerUser) {
      const message = `You have reached your limit of open terminals (${connectionsPerUser}). Close one, then connect again.`;
      throw new Refused(429, message, 'too-many-connections');
    }
    if (this.#openInAll >= connections) {
      const message = `The gateway has reached its limit of connections (${connections}). Try again later, or tell your administrator.`;
      throw new Refused(503, message, 'gateway-full');
    }
    const byUser = this.#recent.of(user) >= connectsPerMinutePerUser;
    if (byUser || this.#recent.total >= connectsPerMinute) {
      const who = byUser ? 'You have connected' : 'The users of this gateway have connected';
      const message = `${who} too often in one minute. Connect again in ${this.#recent.secondsLeft} seconds.`;
      throw new Refused(429, message, 'too-fast');
    }
  }

  #count(user: string, change: number): void {
    const count = (this.#openByUser.get(user) ?? 0) + change;
    if (count > 0) this.#openByUser.set(user, count);
    else this.#openByUser.delete(user);
    this.#openInAll += change;
  }
}
