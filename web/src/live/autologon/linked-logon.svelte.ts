import { AutoLogon, LogonError, RetryDelays } from '@greenroom/automation/autologon';
import type { LogonProgress, LogonRecipe, Start } from '@greenroom/automation/autologon';
import type { Handover, TaskInfo } from '@greenroom/gateway-client';
import type { TerminalConnection } from '../session/connection.svelte.ts';
import { ENDED_BY_ADMINISTRATOR } from '../session/gateway-notice.ts';
import type { HostSession, SessionOptions } from '../session/host-session.ts';
import { Problem } from '../../ui/problem.ts';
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
export class LinkedLogon {
  readonly start: Start;
  readonly sessionOptions: Partial<SessionOptions>;
  phase = $state.raw<Phase>();
  /** Whether a typed password stays in memory for the next connection. */
  keepsPassword = $state(true);

  readonly #recipe: LogonRecipe;
  readonly #retryDelays = new RetryDelays();
  #logon: AutoLogon;
  #session!: HostSession;
  /** Anyone can write a link, so one that spells out its commands types nothing until the user has seen them. */
  #isAgreed: boolean;
  /** The user has logged off or taken over, so a drop does not start a new log-on. */
  #isLeftToUser = false;
  #isRunning = false;
  /** From the panel, until AutoLogon takes it. */
  #typed?: string;
  #answer?: (password: string) => void;
  #refusal?: Problem;
  #lastKeyAt = -Infinity;
  /** Ends whatever is under way: a log-on, the watch for a log-off, or the pause before a retry. */
  #activity = new AbortController();

  constructor({ start, recipe, task, session }: Plan) {
    this.start = start;
    this.sessionOptions = session;
    this.#recipe = recipe;
    this.#logon = this.#newLogon();
    this.#isAgreed = task !== undefined;
    if (task?.password === 'rejected') {
      this.#refusal = new Problem(NOT_ACCEPTED, 'The one that the server was started with is not tried again.');
    }
  }

  /** Logs on over each connection of this session from now on. */
  follow(session: HostSession): void {
    const { connection } = (this.#session = session);
    // The next page could not tell how far a log-on had got.
    connection.mayOutlastPage = () => this.phase === undefined;
    connection.on('connecting', (isAfterReload) => this.#connecting(isAfterReload));
    connection.on('opened', (isNew, handover) => this.#opened(isNew, handover));
    connection.on('closed', (cause) => this.#closed(cause));
  }

  #connecting(isAfterReload: boolean): void {
    this.#isLeftToUser = false;
    this.#lastKeyAt = -Infinity;
    this.#begin(isAfterReload ? undefined : { name: 'progress' });
  }

  #opened(isNew: boolean, handover?: Handover): void {
    if (isNew) return this.#isAgreed ? void this.#run() : this.#askFirst();
    if (handover?.warning) this.#session.model.notice = new Problem(STOPPED, handover.warning);
    if (this.#logon.isLoggedOff(this.#session.terminal)) this.#leaveToUser();
    else this.#watch();
  }

  #closed(cause?: string): void {
    const { problem } = this.#connection;
    if (cause === undefined || !problem || this.#isLeftToUser) return this.#leaveToUser();
    // Whatever is under way, since a log-on that runs would take this for a drop, and try again.
    if (cause === ENDED_BY_ADMINISTRATOR) return this.#leaveToUser();
    if (this.phase?.name === 'password') {
      // The user may be typing. Their answer makes a new connection.
      this.#connection.problem = undefined;
      return void this.#begin(this.phase);
    }
    // AutoLogon has seen the drop too, and knows whether a password was on its way.
    if (this.#isRunning) return;
    if (cause === 'password-rejected') this.#askAgain(problem.message);
    else if (!isWorthRetrying(cause) || (cause === 'host-closed' && this.#followsKey)) this.#leaveToUser();
    else this.#retry(problem);
  }

  /** The panel's answer. */
  submit(password: string): void {
    const answer = this.#answer;
    const isFirstScreen = !this.#isAgreed && this.#connection.state === 'open';
    this.#isAgreed = true;
    this.#refusal = this.#answer = undefined;
    this.phase = { name: 'progress' };
    if (answer) return answer(password);
    this.#typed = password || undefined;
    if (isFirstScreen) void this.#run();
    else this.#connection.connect();
  }

  retryNow(): void {
    this.#connection.connect();
  }

  /** Leaves the terminal to the user, as it is. */
  cancel(): void {
    if (this.#connection.state === 'connecting') this.#connection.disconnect();
    else this.#leaveToUser();
  }

  get #connection(): TerminalConnection {
    return this.#session.connection;
  }

  get #followsKey(): boolean {
    return performance.now() - this.#lastKeyAt < LOG_OFF_MS;
  }

  #newLogon(): AutoLogon {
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
    this.#activity.abort();
    const { signal } = (this.#activity = new AbortController());
    this.#isRunning = false;
    this.#answer = undefined;
    this.phase = phase;
    return signal;
  }

  #askFirst(): void {
    this.#begin({ name: 'password', isOptional: true });
  }

  #askAgain(reason: string): void {
    this.#connection.problem = undefined;
    this.#begin({ name: 'password', isOptional: false, problem: new Problem(NOT_ACCEPTED, reason) });
  }

  async #run(): Promise<void> {
    const signal = this.#begin({ name: 'progress' });
    this.#isRunning = true;
    try {
      await this.#logon.run(this.#session.terminal, signal);
      if (signal.aborted) return;
      if (this.#connection.problem && this.#connection.state === 'closed') this.#retry(this.#connection.problem);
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
    if (canRetry) return this.#retry(session.connection.problem ?? problem);
    if (reason === 'command') this.#watch();
    else this.#leaveToUser();
    session.model.notice = problem;
  }

  /** Some hosts end a session without hanging up, and go back to their first screen. */
  #watch(): void {
    const { terminal } = this.#session;
    const signal = this.#begin();
    this.#retryDelays.loggedOn();
    this.#typed = undefined;
    if (!this.keepsPassword) this.#logon = this.#newLogon();
    const listening = [
      terminal.on('send', () => (this.#lastKeyAt = performance.now())),
      terminal.on('output', () => {
        if (!this.#logon.isLoggedOff(terminal)) return;
        if (this.#followsKey) this.#leaveToUser();
        else this.#retry(new Problem('The host ended the session', `${this.start.user} is no longer logged on.`));
      }),
    ];
    signal.addEventListener('abort', () => listening.forEach((stop) => stop()));
  }

  #retry(problem: Problem): void {
    const seconds = this.#retryDelays.nextMs() / 1000;
    this.#connection.problem = undefined;
    const signal = this.#begin({ name: 'waiting', seconds, problem });
    const timer = setTimeout(() => this.retryNow(), seconds * 1000);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Also forgets the password, so that the next person at this computer cannot log on with it. */
  #leaveToUser(): void {
    this.#begin();
    this.#isLeftToUser = true;
    this.#typed = undefined;
    this.#logon = this.#newLogon();
  }
}
