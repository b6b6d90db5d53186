import { AutoLogon, LogonError, Pauses } from '@greenroom/automation/autologon';
import type { LogonProgress, LogonRecipe, Start } from '@greenroom/automation/autologon';
import type { Handover, TaskInfo } from '@greenroom/gateway-client/protocol';
import type { LinkObserver, Session, SessionOptions } from '../session/session.svelte.ts';
import { Problem } from '../../ui/problem.ts';
import LogonPanel from './LogonPanel.svelte';
import { isWorthRetrying } from './retry.ts';

/** What lies over the terminal. */
export type Phase =
  | { readonly name: 'progress'; readonly progress?: LogonProgress }
  /** Where the user is asked only whether to follow the link, the password may stay empty. */
  | { readonly name: 'password'; readonly isOptional: boolean; readonly problem?: Problem }
  | { readonly name: 'waiting'; readonly seconds: number; readonly problem: Problem };

interface Plan {
  readonly start: Start;
  readonly recipe: LogonRecipe;
  /** Absent where the link spells out the command. */
  readonly task?: TaskInfo;
  readonly session: Partial<SessionOptions>;
}

/** A session that ends this soon after the user's key was ended by the user. */
const LOG_OFF_MS = 5000;
const NOT_ACCEPTED = 'The password was not accepted';
const STOPPED = 'The log-on has stopped';

/** Takes each new connection of a terminal to the screen that its link names, and makes a new one after a drop. */
export class LinkedLogon implements LinkObserver {
  /** Comes with this class, so that the page loads both at once and on demand. */
  readonly Panel = LogonPanel;
  readonly start: Start;
  readonly sessionOptions: Partial<SessionOptions>;
  phase = $state.raw<Phase>();
  /** Whether a typed password stays in memory for the next connection. */
  keepsPassword = $state(true);

  readonly #recipe: LogonRecipe;
  readonly #pauses = new Pauses();
  #driver: AutoLogon;
  #session!: Session;
  /** Anyone can write a link, so one that spells out its commands types nothing until the user has seen them. */
  #isAgreed: boolean;
  /** The user has logged off or taken over, so a drop is only a drop. */
  #isOff = false;
  #isRunning = false;
  /** From the panel, until the driver takes it. */
  #typed?: string;
  #answer?: (password: string) => void;
  #refusal?: Problem;
  #lastKeyAt = -Infinity;
  /** Ends whatever is under way: a run, a watch or a pause. */
  #work = new AbortController();

  constructor({ start, recipe, task, session }: Plan) {
    this.start = start;
    this.sessionOptions = { ...session, observer: this };
    this.#recipe = recipe;
    this.#driver = this.#newDriver();
    this.#isAgreed = task !== undefined;
    if (task?.password === 'rejected') {
      this.#refusal = new Problem(NOT_ACCEPTED, 'The one that the server was started with is not tried again.');
    }
  }

  /** The next page could not tell how far a log-on had got. */
  get isHalfway(): boolean {
    return this.phase !== undefined;
  }

  connecting(session: Session, isResuming: boolean): void {
    this.#session = session;
    this.#isOff = false;
    this.#lastKeyAt = -Infinity;
    this.#begin(isResuming ? undefined : { name: 'progress' });
  }

  opened(isNew: boolean, handover?: Handover): void {
    if (isNew) return this.#isAgreed ? void this.#run() : this.#askFirst();
    if (handover?.warning) this.#session.news = new Problem(STOPPED, handover.warning);
    if (this.#driver.isLoggedOff(this.#session.terminal)) this.#standDown();
    else this.#watch();
  }

  closed(cause?: string): void {
    const { problem } = this.#session;
    if (cause === undefined || !problem || this.#isOff) return this.#standDown();
    if (this.phase?.name === 'password') {
      // The user may be typing. Their answer makes a new connection.
      this.#session.problem = undefined;
      return void this.#begin(this.phase);
    }
    // The driver has seen the drop too, and knows whether a password was on its way.
    if (this.#isRunning) return;
    if (cause === 'password-rejected') this.#askAgain(problem.message);
    else if (!isWorthRetrying(cause) || (cause === 'host-closed' && this.#followsKey)) this.#standDown();
    else this.#retry(problem);
  }

  /** The panel's answer. */
  submit(password: string): void {
    const answer = this.#answer;
    const isFirstScreen = !this.#isAgreed && this.#session.link === 'open';
    this.#isAgreed = true;
    this.#refusal = this.#answer = undefined;
    this.phase = { name: 'progress' };
    if (answer) return answer(password);
    this.#typed = password || undefined;
    if (isFirstScreen) void this.#run();
    else this.#session.connect();
  }

  retryNow(): void {
    this.#session.connect();
  }

  /** Leaves the terminal to the user, as it is. */
  cancel(): void {
    if (this.#session.link === 'connecting') this.#session.disconnect();
    else this.#standDown();
  }

  get #followsKey(): boolean {
    return performance.now() - this.#lastKeyAt < LOG_OFF_MS;
  }

  #newDriver(): AutoLogon {
    return new AutoLogon(this.start, this.#recipe, {
      onProgress: (progress) => (this.phase = { name: 'progress', progress }),
      askPassword: (_, signal) => {
        const typed = this.#typed;
        this.#typed = undefined;
        if (typed) return Promise.resolve(typed);
        this.phase = { name: 'password', isOptional: false, problem: this.#refusal };
        signal.addEventListener('abort', () => (this.#answer = undefined));
        return new Promise((resolve) => (this.#answer = resolve));
      },
    });
  }

  #begin(phase?: Phase): AbortSignal {
    this.#work.abort();
    const { signal } = (this.#work = new AbortController());
    this.#isRunning = false;
    this.#answer = undefined;
    this.phase = phase;
    return signal;
  }

  #askFirst(): void {
    this.#begin({ name: 'password', isOptional: true });
  }

  #askAgain(reason: string): void {
    this.#session.problem = undefined;
    this.#begin({ name: 'password', isOptional: false, problem: new Problem(NOT_ACCEPTED, reason) });
  }

  async #run(): Promise<void> {
    const signal = this.#begin({ name: 'progress' });
    this.#isRunning = true;
    try {
      await this.#driver.run(this.#session.terminal, signal);
      if (signal.aborted) return;
      if (this.#session.problem && this.#session.link === 'closed') this.#retry(this.#session.problem);
      else this.#watch();
    } catch (error) {
      if (!signal.aborted) this.#failed(error);
    }
  }

  #failed(error: unknown): void {
    const session = this.#session;
    const problem = Problem.from(error, STOPPED);
    const { reason, canRetry } = error instanceof LogonError ? error : { reason: undefined, canRetry: false };
    if (reason === 'rejected' || reason === 'unconfirmed') return this.#askAgain(problem.message);
    if (canRetry) return this.#retry(session.problem ?? problem);
    if (reason === 'command') this.#watch();
    else this.#standDown();
    session.news = problem;
  }

  /** Some hosts end a session without hanging up, and go back to their first screen. */
  #watch(): void {
    const { terminal } = this.#session;
    const signal = this.#begin();
    this.#pauses.loggedOn();
    this.#typed = undefined;
    if (!this.keepsPassword) this.#driver = this.#newDriver();
    const listening = [
      terminal.on('send', () => (this.#lastKeyAt = performance.now())),
      terminal.on('output', () => {
        if (!this.#driver.isLoggedOff(terminal)) return;
        if (this.#followsKey) this.#standDown();
        else this.#retry(new Problem('The host ended the session', `${this.start.user} is no longer logged on.`));
      }),
    ];
    signal.addEventListener('abort', () => listening.forEach((stop) => stop()));
  }

  #retry(problem: Problem): void {
    const seconds = this.#pauses.nextMs() / 1000;
    this.#session.problem = undefined;
    const signal = this.#begin({ name: 'waiting', seconds, problem });
    const timer = setTimeout(() => this.retryNow(), seconds * 1000);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Forgets the password, too: whoever comes to this desk next must not get in with a click. */
  #standDown(): void {
    this.#begin();
    this.#isOff = true;
    this.#typed = undefined;
    this.#driver = this.#newDriver();
  }
}
