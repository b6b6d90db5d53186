import { explainRefusal, isAidKey, isHostLock, ScreenText } from '@greenroom/tn3270';
import type { HostKey, Key, KeyResult, Position, ScreenImage, Terminal } from '@greenroom/tn3270';
import { InputError, placeByLabel } from './inputs.ts';
import type { LabelledText, PlacedText } from './inputs.ts';
import { eraseHiddenTexts, typeTexts } from './typing.ts';
import { timerDelay, waitFor, waitUpTo } from './wait.ts';
import type { WaitOptions } from './wait.ts';

/** These can reach the host without locking the keyboard, as Enter does at the SSCP and in line mode. */
const ALWAYS_ANSWERED: readonly Key[] = ['Enter', 'Attn', 'SysReq'];

/**
 * Operates a terminal for a program: it types, sends keys, and knows whether the host has answered.
 * Only the waits are asynchronous, so no write of the host can come between reading a screen and typing on it.
 */
export class TerminalDriver {
  readonly terminal: Terminal;
  readonly #options: WaitOptions;
  readonly #listening: (() => void)[];
  readonly #waitingForChange = new Set<() => void>();
  #writes = 0;
  #quietSince = performance.now();
  #lastKey = { writesBefore: -1, locked: false, expectsAnswer: false };
  #image?: ScreenImage;
  #text?: ScreenText;

  /** The options apply to each wait. Call `stop` when done. */
  constructor(terminal: Terminal, { timeoutMs = Infinity, signal }: Partial<WaitOptions> = {}) {
    this.terminal = terminal;
    this.#options = { timeoutMs, signal };
    this.#listening = [
      terminal.on('change', () => this.#changed()),
      terminal.on('output', () => {
        this.#writes++;
        this.#quietSince = performance.now();
        this.#changed();
      }),
    ];
  }

  /** How many times the host has written. */
  get writes(): number {
    return this.#writes;
  }

  /** The time of the last write or key, by `performance.now`. */
  get quietSince(): number {
    return this.#quietSince;
  }

  get isConnected(): boolean {
    return this.terminal.status.mode !== 'disconnected';
  }

  /** The host has sent no screen yet. */
  get isConnecting(): boolean {
    return this.terminal.status.lock === 'connecting';
  }

  get hostHasKeyboard(): boolean {
    return isHostLock(this.terminal.status.lock);
  }

  /** The screen is still the one on which a key was sent, whoever pressed it. */
  get isScreenStale(): boolean {
    return this.terminal.status.lock === 'waiting';
  }

  /** Whether the host has written since this driver's last key. True before the first key. */
  get hasHostWritten(): boolean {
    return this.#writes > this.#lastKey.writesBefore;
  }

  /** Whether this driver's last key went to the host. */
  get wasKeySent(): boolean {
    return this.#lastKey.locked || this.#lastKey.expectsAnswer;
  }

  /** The last key went to the host without locking the keyboard, so only a write can show that it is answered. */
  get needsWrite(): boolean {
    return this.#lastKey.expectsAnswer && !this.#lastKey.locked && !this.hasHostWritten;
  }

  /** The host has answered the last key, and the keyboard is free for the next. */
  get isReady(): boolean {
    return this.isConnected && !this.hostHasKeyboard && !this.needsWrite;
  }

  /** Whether the key goes out even while the host has the keyboard. */
  canInterrupt(key: Key | undefined): boolean {
    return (key === 'Attn' || (key === 'SysReq' && this.terminal.status.tn3270e)) && !this.isConnecting;
  }

  /** The same object until the terminal changes, however many conditions read it. */
  image(): ScreenImage {
    return (this.#image ??= this.terminal.image());
  }

  text(): ScreenText {
    return (this.#text ??= new ScreenText(this.image().cells));
  }

  type(text: string): KeyResult {
    return this.#edit(() => this.terminal.type(text));
  }

  moveCursor(position: Position): KeyResult {
    return this.#edit(() => this.terminal.moveCursor(position));
  }

  /** Each text replaces the rest of its field. Throws an `InputError`, and then leaves no hidden text on the screen. */
  fill(texts: readonly PlacedText[], cursor?: Position): void {
    this.#edit(() => typeTexts(this.terminal, texts, cursor));
  }

  /** As `fill`. Nothing is typed unless every field is found. */
  fillByLabel(texts: readonly LabelledText[]): void {
    this.fill(texts.map((text) => placeByLabel(this.image(), text)));
  }

  press(key: Key, expectsAnswer = ALWAYS_ANSWERED.includes(key)): KeyResult {
    const [image, text, writesBefore] = [this.#image, this.#text, this.#writes];
    const result = this.#edit(() => this.terminal.press(key));
    const isAnswered = this.#writes !== writesBefore;
    this.#lastKey = { writesBefore, locked: this.hostHasKeyboard, expectsAnswer: expectsAnswer || isAnswered };
    this.#quietSince = performance.now();
    // An AID other than Clear leaves the screen as it is until the host answers, so it need not be read again.
    if (isAidKey(key) && key !== 'Clear' && !isAnswered && this.isScreenStale)
      [this.#image, this.#text] = [image, text];
    return result;
  }

  /** Presses a key that the host is to answer. If it is refused, erases what is hidden of `filled` and throws an `InputError`. */
  send(key: HostKey, filled: readonly PlacedText[] = []): void {
    const result = this.press(key, true);
    if (result === 'ok') return;
    this.#edit(() => eraseHiddenTexts(this.terminal, filled));
    throw new InputError(`${key} was not sent. ${explainRefusal(result)}.`);
  }

  async sendAndWait(key: HostKey, silenceMs = 0): Promise<void> {
    this.send(key);
    await this.waitForScreen(silenceMs);
  }

  /** Waits until the host has written, been silent this long and freed the keyboard. At the time-out, silence is not needed. */
  async waitForScreen(silenceMs = 0): Promise<void> {
    const deadline = performance.now() + this.#options.timeoutMs;
    for (let seen = -1; silenceMs > 0 && seen !== this.#writes && performance.now() < deadline;) {
      seen = this.#writes;
      await this.waitUpTo(() => this.#writes !== seen, silenceMs);
    }
    await this.waitFor(() => this.hasHostWritten && this.isReady);
  }

  /** Whether the condition came true in time. Rejects with a `WaitError` if the host is lost first. */
  waitUpTo(condition: () => boolean, timeoutMs = this.#options.timeoutMs): Promise<boolean> {
    return waitUpTo(this.terminal, condition, { timeoutMs, signal: this.#options.signal });
  }

  /** As `waitUpTo`, where running out of time is a `WaitError` too. */
  waitFor(condition: () => boolean, timeoutMs = this.#options.timeoutMs): Promise<void> {
    return waitFor(this.terminal, condition, { timeoutMs, signal: this.#options.signal });
  }

  /** Resolves at the next change, at `stop`, or after this long. It never rejects. */
  waitForChange(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#waitingForChange.delete(finish);
        resolve();
      };
      const timer = setTimeout(finish, timerDelay(timeoutMs));
      this.#waitingForChange.add(finish);
    });
  }

  /** Waits for a person's answer with no time-out, but rejects if the host is lost. The signal ends the question. */
  async waitForUser<Answer>(ask: (signal: AbortSignal) => Answer | Promise<Answer>): Promise<Answer> {
    const { signal } = this.#options;
    const question = new AbortController();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => question.abort(signal.reason), { signal: question.signal });
    try {
      const answer = ask(question.signal);
      const loss = waitFor(this.terminal, () => false, { timeoutMs: Infinity, signal: question.signal });
      return await Promise.race([answer, loss as Promise<never>]);
    } finally {
      question.abort();
    }
  }

  /** Stops listening, and leaves the terminal connected. */
  stop(): void {
    for (const stopListening of this.#listening) stopListening();
    this.#changed();
  }

  /** Inside one of the terminal's listeners, its own change event would come too late. */
  #edit<Result>(edit: () => Result): Result {
    try {
      return edit();
    } finally {
      this.#changed();
    }
  }

  #changed(): void {
    this.#image = this.#text = undefined;
    for (const finish of this.#waitingForChange) finish();
  }
}
