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
import type { Problem } from '../ui/problem.ts';
import { Connection } from './connection.ts';
import type { Closure, ConnectionOptions, Tls } from './connection.ts';
import { closureProblem, failureProblem, stallProblem } from './diagnosis.ts';
import { oncePerFrame } from './once-per-frame.ts';
import { paste } from './paste.ts';

/** How long a host may go without a screen before we say so. */
const PATIENCE_MS = 4000;
const PLAIN_TELNET: readonly SessionMode[] = ['disconnected', 'negotiating', 'line'];

export interface SessionOptions extends ConnectionOptions, TerminalOptions {
  /** Names this terminal in the tab's storage, so that `connect` takes its connection up again after a reload. */
  readonly storageKey?: string;
}

/** One terminal and its connection, as state that components can show. It outlives any view of it. */
export class Session {
  readonly terminal: Terminal;
  /** These two follow the terminal, at most once a frame. */
  image: ScreenImage;
  status: TerminalStatus;
  link = $state<'connecting' | 'open' | 'closed'>('closed');
  tls = $state.raw<Tls>();
  /** Why the link closed, or what is odd about a host that is still connected. */
  problem = $state.raw<Problem>();
  /** Why the last input was refused, where the keyboard's lock does not say. */
  remark = $state<string>();

  readonly #options: SessionOptions;
  #connection?: Connection;
  #mode: SessionMode = 'disconnected';
  #spoke3270 = false;
  #hasScreen = false;
  #failure?: Problem;
  #stallTimer?: ReturnType<typeof setTimeout>;

  constructor(options: SessionOptions) {
    this.#options = options;
    this.terminal = new Terminal(options);
    this.image = $state.raw(this.terminal.image());
    this.status = $state.raw(this.terminal.status);
    this.terminal.on(
      'change',
      oncePerFrame(() => {
        this.image = this.terminal.image();
        this.status = this.terminal.status;
      }),
    );
    this.terminal.on('output', () => (this.#hasScreen ||= !PLAIN_TELNET.includes(this.terminal.status.mode)));
    this.terminal.on('failure', (failure) => (this.#failure ??= failureProblem(failure)));
  }

  /** While the keyboard is locked, a key held down would fill the type-ahead buffer and outlast its release. */
  get takesRepeats(): boolean {
    return !this.terminal.status.lock;
  }

  connect(): void {
    this.#close();
    this.problem = this.#failure = undefined;
    this.#spoke3270 = this.#hasScreen = false;
    this.link = 'connecting';
    const connection: Connection = new Connection(this.#options, {
      connected: (tls) => {
        this.link = 'open';
        this.tls = tls;
        this.terminal.attach(connection);
        this.#watchHost();
      },
      received: (bytes) => {
        this.terminal.receive(bytes);
        this.#watchHost();
      },
      closed: (closure) => this.#closed(closure),
    });
    this.#connection = connection;
  }

  disconnect(): void {
    this.#close();
    this.problem = undefined;
  }

  /** Frees the LU and all that the session holds. */
  dispose(): void {
    this.disconnect();
  }

  press(key: Key): void {
    this.#report(this.terminal.press(key));
  }

  type(text: string): void {
    this.#report(this.terminal.type(text));
  }

  paste(text: string): void {
    if (text.length > this.image.cells.length * 2) this.remark = 'That is too much text for one screen';
    else this.#report(paste(this.terminal, text));
  }

  moveCursor({ row, column }: Position): void {
    this.#report(this.terminal.moveCursor(row, column));
  }

  // The character goes unnamed, because it may be part of a password.
  #report(result: KeyResult): void {
    this.remark = result === 'unmappable' ? 'The code page lacks that character' : undefined;
  }

  /** The engine has no timers, so noticing that a host has stalled falls to us. */
  #watchHost(): void {
    if (this.#failure) {
      this.#close();
      this.problem = this.#failure;
      return;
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
  }

  #close(): void {
    clearTimeout(this.#stallTimer);
    this.#connection?.close();
    if (this.link === 'open') this.terminal.detach();
    this.#connection = this.tls = this.remark = undefined;
    this.#mode = 'disconnected';
    this.link = 'closed';
  }
}
