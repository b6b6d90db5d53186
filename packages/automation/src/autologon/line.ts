import type { HostKey, ScreenImage, Terminal } from '@greenroom/tn3270';
import { InputError } from '../replay/placing.ts';
import type { Stroke } from '../replay/placing.ts';
import { typeStrokes } from '../replay/typing.ts';
import { hostHasKeyboard, waitFor, waitUpTo } from '../wait.ts';
import { Wording } from './recipe.ts';
import { LogonError } from './types.ts';
import type { LogonFault, Texts } from './types.ts';

/** One terminal's side of a log-on: it sends keys, and knows whether the host has answered the last. */
export class Line {
  readonly terminal: Terminal;
  readonly signal?: AbortSignal;
  readonly stop: () => void;
  readonly #timeoutMs: number;
  /** For quotes and errors, since a host may repeat the password. */
  readonly #conceal: (image: ScreenImage) => ScreenImage;
  #writes = 0;
  /** At the SSCP a key does not lock the keyboard, so the host's writes are counted. */
  #writesAtKey = -1;

  constructor(
    terminal: Terminal,
    timeoutMs: number,
    conceal: (image: ScreenImage) => ScreenImage,
    signal?: AbortSignal,
  ) {
    this.terminal = terminal;
    this.signal = signal;
    this.#timeoutMs = timeoutMs;
    this.#conceal = conceal;
    this.stop = terminal.on('output', () => this.#writes++);
  }

  get isAnswered(): boolean {
    return this.#writes > this.#writesAtKey;
  }

  get isFree(): boolean {
    return this.isAnswered && this.terminal.status.mode !== 'disconnected' && !hostHasKeyboard(this.terminal);
  }

  until(condition: () => boolean): Promise<void> {
    return waitFor(this.terminal, condition, { timeoutMs: this.#timeoutMs, signal: this.signal });
  }

  /** A screen that never rests is taken as it is when the time is up. */
  async rest(silenceMs: number): Promise<void> {
    const deadline = performance.now() + this.#timeoutMs;
    for (let seen = -1; silenceMs > 0 && seen !== this.#writes && performance.now() < deadline;) {
      seen = this.#writes;
      await waitUpTo(this.terminal, () => this.#writes !== seen, { timeoutMs: silenceMs, signal: this.signal });
    }
    await this.until(() => this.isFree);
  }

  type(strokes: readonly Stroke[]): void {
    if (this.terminal.status.lock) this.terminal.press('Reset');
    typeStrokes(this.terminal, strokes);
  }

  press(key: HostKey): void {
    this.#writesAtKey = this.#writes;
    const result = this.terminal.press(key);
    if (result !== 'ok') throw new InputError(`The terminal refused ${key} (${result}).`);
  }

  /** The row that shows one of the texts, in a form that may be logged. */
  quote(texts: Texts | undefined): string | undefined {
    const image = this.terminal.image();
    const index = new Wording(image).indexOf(texts);
    return index < 0 ? undefined : new Wording(this.#conceal(image)).lines[index];
  }

  error(reason: LogonFault, message: string): LogonError {
    return new LogonError(reason, message, this.#conceal(this.terminal.image()), this.terminal.status.lock);
  }
}
