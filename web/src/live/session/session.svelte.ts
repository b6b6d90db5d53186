import type { Handover } from '@greenroom/gateway-client/protocol';
import { Terminal } from '@greenroom/tn3270';
import type {
  Key,
  KeyResult,
  Position,
  ScreenImage,
  SessionMode,
  TerminalOptions,
  TerminalStatus,
} from '@greenroom/tn3270';
import { ScreenHistory } from '../model/history.ts';
import { beep } from '../model/beep.ts';
import type { PrinterSession } from '../printer/printer-session.svelte.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import type { Settings } from '../settings/settings.ts';
import { NOT_LOADED, Problem } from '../../ui/problem.ts';
import { Commands } from '../../input/keymap/commands.ts';
import { Connection } from './connection.ts';
import type { Closure, ConnectionOptions, Tls } from './connection.ts';
import { closureProblem, drainNews, failureProblem, freshStartNews, stallProblem } from './diagnosis.ts';
import { oncePerFrame } from '../model/once-per-frame.ts';
import { paste } from '../../input/paste/paste.ts';
import { park, store, takeStored, unpark } from './reload.ts';
import type { Parked } from './reload.ts';
import { View } from '../model/view-state.svelte.ts';

/** How long a host may go without a screen before we say so. */
const PATIENCE_MS = 4000;
const FAULTY_PASTE = 'Check what was pasted';
const PLAIN_TELNET: readonly SessionMode[] = ['disconnected', 'negotiating', 'line'];
/** The mistakes that a beep can stand for. */
const MISTAKES: Partial<Record<KeyResult, string>> = {
  protected: 'You cannot type here',
  overflow: 'The field is full',
  numeric: 'Numbers only',
};

/** Hears how each connection of a session begins and ends. */
export interface LinkObserver {
  /** While true, a reload ends the connection. */
  readonly isHalfway: boolean;
  connecting(session: Session, isResuming: boolean): void;
  /** A connection that is not new was taken up after a reload, or handed over by the server. */
  opened(isNew: boolean, handover?: Handover): void;
  /** Without a cause, the operator or the page ended it. */
  closed(cause?: string): void;
}

export interface SessionOptions extends ConnectionOptions, TerminalOptions {
  /** Names this terminal in the tab's storage, so that `connect` takes its connection up again after a reload. */
  readonly storageKey?: string;
  /** Reactive settings to share. Left out, the session has the defaults. */
  readonly settings?: Settings;
  readonly observer?: LinkObserver;
}

/** One terminal and its connection, as state that components can show. It outlives any view of it. */
export class Session {
  readonly options: SessionOptions;
  readonly terminal: Terminal;
  readonly history: ScreenHistory;
  readonly view: View;
  readonly commands = new Commands();
  /** Change these in place. */
  readonly settings: Settings;
  /** These two follow the terminal, at most once a frame. */
  image: ScreenImage;
  status: TerminalStatus;
  link = $state<'connecting' | 'open' | 'closed'>('closed');
  /** The link is open as far as the host knows, but is being mended. Keys wait for it. */
  resuming = $state(false);
  tls = $state.raw<Tls>();
  /** Why the link closed, or what is odd about a host that is still connected. */
  problem = $state.raw<Problem>();
  /** What the operator should know of a connection that works. */
  news = $state.raw<Problem>();
  /** Why the last input was refused, where the keyboard's lock does not say. */
  remark = $state<string>();
  /** From when a printer is first started. */
  printer = $state.raw<PrinterSession>();

  #connection?: Connection;
  /** Until the gateway has answered for it. */
  #parked?: Parked;
  #pageEvents?: AbortController;
  #draining = false;
  #mode: SessionMode = 'disconnected';
  #spoke3270 = false;
  #hasScreen = false;
  #failure?: Problem;
  #stallTimer?: ReturnType<typeof setTimeout>;

  constructor(options: SessionOptions) {
    this.options = options;
    this.settings = $state(options.settings ?? { ...DEFAULT_SETTINGS });
    this.terminal = new Terminal(options);
    this.terminal.on('bell', () => this.settings.bell && beep());
    this.image = $state.raw(this.terminal.image());
    this.status = $state.raw(this.terminal.status);
    this.history = new ScreenHistory(this.terminal, () => this.image);
    this.view = new View(this.history);
    this.terminal.on(
      'change',
      oncePerFrame(() => {
        this.image = this.terminal.image();
        this.status = this.terminal.status;
      }),
    );
    this.terminal.on('output', () => (this.#hasScreen ||= !PLAIN_TELNET.includes(this.terminal.status.mode)));
    this.terminal.on('send', () => this.#dismissNews());
    this.terminal.on('failure', (failure) => (this.#failure ??= failureProblem(failure)));
  }

  /** While the keyboard is locked, a key held down would fill the type-ahead buffer and outlast its release. */
  get takesRepeats(): boolean {
    return !this.terminal.status.lock;
  }

  /** After a reload, this takes up the connection that the page before had. */
  connect(): void {
    const { storageKey } = this.options;
    this.#open(storageKey === undefined ? undefined : takeStored(storageKey));
  }

  /** Frees the LU. */
  disconnect(): void {
    this.#close();
    this.problem = undefined;
    this.options.observer?.closed();
  }

  press(key: Key): void {
    this.#report(this.terminal.press(key));
  }

  type(text: string): KeyResult {
    this.#dismissNews();
    const result = this.terminal.type(text);
    this.#report(result);
    return result;
  }

  paste(text: string, isCells?: boolean): void {
    const lost = paste(this.terminal, text, { codePage: this.options.codePage, isCells });
    this.#report('ok');
    if (lost) this.news = new Problem(FAULTY_PASTE, lost);
    else if (this.news?.title === FAULTY_PASTE) this.news = undefined;
  }

  moveCursor(position: Position): void {
    this.#report(this.terminal.moveCursor(position));
  }

  /** For a part of the page that comes on demand. */
  notLoaded(part: string): void {
    this.news = new Problem(`${part} did not load`, NOT_LOADED.message);
  }

  #open(parked?: Parked): void {
    this.#close();
    this.problem = this.#failure = undefined;
    this.#spoke3270 = this.#hasScreen = false;
    this.link = 'connecting';
    this.#parked = parked;
    this.#followPage();
    this.options.observer?.connecting(this, parked !== undefined);
    const connection: Connection = new Connection(
      this.options,
      {
        connected: (tls, resumed, handover) => {
          this.#parked = undefined;
          try {
            if (parked && resumed) this.news = unpark(this.terminal, connection, parked, resumed);
            else if (handover) this.terminal.restore(handover, connection);
            else this.terminal.attach(connection);
          } catch (error) {
            const { message } = error as Error;
            // To start afresh would be to log on again and again.
            if (handover) return this.#closed({ cause: 'bad-handover', message: `${message} Reload the page.` });
            return this.#startAfresh(message);
          }
          this.link = 'open';
          this.tls = tls;
          const isNew = !resumed && !handover;
          this.#hasScreen = ['3270', 'sscp-lu'].includes(this.terminal.status.mode) && !isNew;
          this.#watchHost();
          this.options.observer?.opened(isNew, handover);
        },
        received: (bytes) => {
          this.terminal.receive(bytes);
          this.#watchHost();
        },
        resuming: (isResuming) => (this.resuming = isResuming && this.link === 'open'),
        draining: (seconds) => {
          this.#draining = true;
          this.news = drainNews(seconds);
        },
        closed: (closure) => {
          if (this.#parked && closure.cause.startsWith('resume-')) this.#startAfresh(closure.message);
          else this.#closed(closure);
        },
      },
      parked?.bookmark,
    );
    this.#connection = connection;
  }

  /** It lies over the screen, so it goes once the operator is at work. A deadline stays. */
  #dismissNews(): void {
    if (!this.#draining) this.news = undefined;
  }

  #startAfresh(reason: string): void {
    this.#open();
    this.news = freshStartNews(reason);
  }

  #followPage(): void {
    const { signal } = (this.#pageEvents = new AbortController());
    const check = (): void => this.#connection?.check();
    addEventListener('online', check, { signal });
    document.addEventListener('visibilitychange', () => document.hidden || check(), { signal });
    addEventListener('pagehide', () => this.#leave(), { signal });
  }

  #leave(): void {
    const { storageKey, observer } = this.options;
    const connection = this.#connection;
    if (storageKey !== undefined && connection && !observer?.isHalfway) {
      if (this.#parked) connection.leave();
      store(storageKey, this.link === 'open' ? park(this.terminal, connection) : this.#parked);
    }
    this.#close();
    // The browser may keep this very page, and show it again at Back.
    const { signal } = (this.#pageEvents = new AbortController());
    addEventListener('pageshow', () => this.connect(), { signal });
  }

  // The character goes unnamed, because it may be part of a password.
  #report(result: KeyResult): void {
    this.view.reset();
    this.remark = result === 'unmappable' ? 'The code page lacks that character' : undefined;
    if (!this.settings.beepInsteadOfLock || !MISTAKES[result]) return;
    const { insert } = this.terminal.status;
    this.terminal.press('Reset');
    if (insert) this.terminal.press('Insert');
    this.remark = MISTAKES[result];
    beep();
  }

  /** The engine has no timers, so noticing that a host has stalled falls to us. */
  #watchHost(): void {
    if (this.#failure) {
      this.#close();
      this.problem = this.#failure;
      return this.options.observer?.closed('failure');
    }
    const { mode } = this.terminal.status;
    this.#spoke3270 ||= !PLAIN_TELNET.includes(mode);
    if (mode === 'unbound') this.#hasScreen = false;
    if (mode === this.#mode && !this.#hasScreen) return;
    this.#mode = mode;
    this.problem = undefined;
    clearTimeout(this.#stallTimer);
    if (!this.#hasScreen) this.#stallTimer = setTimeout(() => (this.problem = stallProblem(mode)), PATIENCE_MS);
  }

  #closed(closure: Closure): void {
    const problem = closureProblem(closure, this.#mode, this.#spoke3270);
    this.#close();
    // When our own link breaks in mid-record, the host is not to blame.
    this.problem = closure.cause.startsWith('gateway-') ? problem : (this.#failure ?? problem);
    this.options.observer?.closed(closure.cause);
  }

  #close(): void {
    clearTimeout(this.#stallTimer);
    this.#pageEvents?.abort();
    this.#connection?.close();
    if (this.link === 'open') this.terminal.detach();
    this.#connection = this.#parked = this.tls = this.remark = this.news = undefined;
    this.resuming = this.#draining = false;
    this.#mode = 'disconnected';
    this.link = 'closed';
  }
}
