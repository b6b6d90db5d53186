import type { LockReason, Position, ScreenImage } from '@greenroom/tn3270';
import { Rc } from './codes.ts';
import { AtiError } from './errors.ts';
import type { Platform } from './platform.ts';
import type { Finding, Query } from './search.ts';
import type { AtiSession } from './session.ts';
import type { Tracer } from './tracer.ts';
import { flagOf } from './values.ts';
import { WhenBlocks } from './when.ts';

export const NO_SESSION = 'NONE';

export interface Loss {
  readonly name: string;
  readonly message: string;
  readonly screen?: ScreenImage;
  readonly lock?: LockReason;
}

/** The sessions by name, which programs may share while they share nothing else. */
export interface SessionTable {
  readonly open: Map<string, AtiSession>;
  /** Each settles when its attempt has ended, and never rejects. */
  readonly connecting: Map<string, Promise<unknown>>;
}

const UNDEFINED: Loss = { name: NO_SESSION, message: 'There is no session. Set SESSION to open one.' };
const UNAWAITED: Loss = {
  name: NO_SESSION,
  message: 'The session is not open yet. Write await before set, send and wait.',
};

/** The state that sharing programs have in common: the internal variables, the current session, and its loss. */
export class Context {
  readonly platform: Platform;
  readonly tracer: Tracer;
  readonly sessions: SessionTable;
  readonly blocks = new WhenBlocks();
  readonly sharedValues = new Map<string, string>();
  readonly startedAt = performance.now();
  ageFrom = this.startedAt;

  rc = 0;
  hit: Position = { row: 1, column: 1 };
  hitstr = '';
  sendstr = '';
  keyunlock = 60;
  maxwait = 120;
  waitsleep = 1;
  maxlostwarn = 5;
  onerror = false;
  session24: boolean;
  scrdelay = 5;
  sessionid = 0;

  current: AtiSession | undefined;
  /** The last assignment of SESSION, until it has been awaited. The next call that can wait does so. */
  assigning: Promise<number> | undefined;
  /** The loss that SESLOST reports. */
  loss: Loss | undefined;
  /** The program has not set or dropped SESSION since the loss, so what it sends is still meant for the lost session. */
  isLossUnhandled = false;
  /** How often a condition has looked for a screen where there is no session. */
  queriesWithoutSession = 0;
  #isInCondition = false;
  #warnings = 0;

  constructor(platform: Platform, sessions: SessionTable = { open: new Map(), connecting: new Map() }) {
    this.platform = platform;
    this.tracer = platform.createTracer();
    this.sessions = sessions;
    this.session24 = flagOf('SESSION24', platform.environment.SESSION24 || '0');
  }

  /** The session that calls act on: the current one, or none while a loss is unhandled. */
  get targetSession(): AtiSession | undefined {
    return this.isLossUnhandled ? undefined : this.current;
  }

  async assigned(): Promise<void> {
    const { assigning } = this;
    try {
      await assigning;
    } finally {
      if (this.assigning === assigning) this.assigning = undefined;
    }
  }

  select(session: AtiSession): void {
    this.current = session;
    this.loss = undefined;
    this.isLossUnhandled = false;
  }

  /** Where it was the current session, the next one takes its place. */
  remove(session: AtiSession): void {
    const { open } = this.sessions;
    if (session === this.current) {
      const all = [...open.values()];
      const next = all[(all.indexOf(session) + 1) % all.length];
      this.current = next === session ? undefined : next;
    }
    if (open.get(session.name) === session) open.delete(session.name);
    session.release();
  }

  /** Gives return code 12 for a session that is lost or undefined. */
  reportLost(session: AtiSession | undefined, quiet = session?.quiet): number {
    if (session) return this.lose(session, Rc.lost, `Session ${session.name} is lost. ${session.loss}`, quiet);
    if (!this.isLossUnhandled) this.loss = this.assigning ? UNAWAITED : UNDEFINED;
    return this.warn(Rc.lost, quiet);
  }

  lose(session: AtiSession, rc: number, message: string, quiet = false): number {
    this.loss = { name: session.name, message, screen: session.image(), lock: session.terminal.status.lock };
    if (session === this.current) this.isLossUnhandled = true;
    this.remove(session);
    return this.warn(rc, quiet);
  }

  /** Warns of `loss`, and ends the program at the last warning that MAXLOSTWARN allows. */
  warn(rc: number, quiet = false): number {
    this.rc = rc;
    if (quiet) return rc;
    const { message } = this.loss!;
    this.tracer.warning(`WARNING ${rc}: ${message}`);
    if (++this.#warnings < this.maxlostwarn || this.maxlostwarn === 0) return rc;
    throw new AtiError(
      `MAXLOSTWARN ends the program after ${this.#warnings} lost-session warnings. ${message}`,
      this.loss,
    );
  }

  /** Tests conditions. They may read a lost host's last screen without a warning, since their wait gives one. */
  asCondition<Result>(test: () => Result): Result {
    const outer = this.#isInCondition;
    this.#isInCondition = true;
    try {
      return test();
    } finally {
      this.#isInCondition = outer;
    }
  }

  /** Runs a search or an extraction on the current screen, and sets RC, HITROW and HITCOL. */
  runQuery(query: Query): Finding {
    const session = this.targetSession;
    if (!session && this.#isInCondition) {
      this.queriesWithoutSession++;
      return { rc: (this.rc = Rc.lost) };
    }
    if (!session || (session.lost && !this.#isInCondition)) return { rc: this.reportLost(session) };
    this.tracer.screenRead(session);
    const finding = query(session);
    this.rc = finding.rc;
    this.hit = finding.hit ?? this.hit;
    if (finding.rc === Rc.noAnchor) {
      this.tracer.error(`The FIRST or LAST text ${JSON.stringify(finding.text)} is not on the screen.`, session);
    }
    return finding;
  }

  has(query: Query): boolean {
    const { rc, text = '' } = this.runQuery(query);
    if (rc === Rc.ok) this.hitstr = text;
    return rc === Rc.ok;
  }
}
