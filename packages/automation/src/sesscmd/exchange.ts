import { fieldAt, isAidKey, linesOf, offsetOf } from '@greenroom/tn3270';
import type { Key, KeyResult, ScreenImage, Terminal } from '@greenroom/tn3270';
import { explainRefusal } from '../refusals.ts';
import { hostHasKeyboard, WaitError, waitUpTo } from '../wait.ts';
import { Failure } from './codes.ts';
import { DIALECTS } from './dialects.ts';
import type { Stroke } from './keystring.ts';
import type { Command } from './parse.ts';

/** One second, which is OPS/MVS's default, is meant for an answer and not for setting up a session. */
const FIRST_SCREEN_SECONDS = 15;

/** These act while the host has the keyboard, which is what they are for. */
const URGENT_KEYS: readonly Key[] = ['Reset', 'Attn', 'SysReq'];
/** These can reach the host without locking the keyboard, as Enter does at the SSCP and in line mode. */
const ALWAYS_ANSWERED: readonly Key[] = ['Enter', 'Attn', 'SysReq'];

/** One command's keys going to a terminal, and the wait for the answer. */
export class Exchange {
  /** The text of STOPMSG that ended the wait, and the screen that it was on, which the host may since have changed. */
  found?: { text: string; screen: ScreenImage };
  readonly #terminal: Terminal;
  readonly #command: Command;
  readonly #seconds: number;
  #deadline = 0;
  #issued = false;
  /** Whether the host has spoken since the last key. */
  #heard = false;
  /** Whether the last key has gone to the host. */
  #sent = false;
  /** Whether that locked the keyboard. If so, getting it back is an answer, even with nothing written. */
  #locked = false;

  constructor(terminal: Terminal, command: Command) {
    this.#terminal = terminal;
    this.#command = command;
    this.#seconds = command.waitSeconds ?? DIALECTS[command.dialect].defaultWaitSeconds;
  }

  /** Rejects with a `Failure` for any code but 0. `hiddenText` is called as each hidden input is typed. */
  async run(hiddenText: (name: string) => string): Promise<void> {
    const { strokes, waitSeconds } = this.#command;
    const stopListening = this.#terminal.on('output', () => (this.#heard = true));
    try {
      if (waitSeconds === undefined && this.#terminal.status.lock === 'connecting') {
        this.#deadline = performance.now() + FIRST_SCREEN_SECONDS * 1000;
        if (!(await this.#until(() => !hostHasKeyboard(this.#terminal)))) throw this.#timeOut();
      }
      this.#deadline = performance.now() + this.#seconds * 1000;
      this.#checkConnected();
      if (!strokes) return;
      this.#checkCodePage(strokes);
      await this.#issue(strokes, hiddenText);
    } catch (error) {
      throw error instanceof WaitError ? new Failure('lost', error.message) : error;
    } finally {
      stopListening();
    }
  }

  async #issue(strokes: readonly Stroke[], hiddenText: (name: string) => string): Promise<void> {
    for (const stroke of strokes) {
      // Nothing is awaited on a free keyboard, so no write of the host can come between two strokes.
      while (this.#mustWait(stroke)) await this.#keyboard();
      if ('key' in stroke) this.#press(stroke.key);
      else if ('text' in stroke) this.#type(stroke.text);
      else this.#typeHidden(stroke.hidden, hiddenText);
    }
    const last = strokes.at(-1);
    const endsInAid = last && 'key' in last && isAidKey(last.key);
    if (!endsInAid && !this.#sent) return this.#issue([{ key: 'Enter' }], hiddenText);
    const { stopTexts } = this.#command;
    const done = stopTexts ? () => this.#look(stopTexts) : () => this.#answered();
    if (!(await this.#until(done))) throw this.#timeOut(true);
  }

  #mustWait(stroke: Stroke): boolean {
    this.#checkConnected();
    const isUrgent = 'key' in stroke && URGENT_KEYS.includes(stroke.key);
    // Reset after a key of this same command would only throw that key's answer away.
    if (isUrgent && !this.#sent && this.#terminal.status.lock !== 'connecting') {
      return stroke.key === 'SysReq' && !this.#terminal.status.tn3270e && hostHasKeyboard(this.#terminal);
    }
    return !this.#answered();
  }

  async #keyboard(): Promise<void> {
    if (!(await this.#until(() => this.#answered()))) throw this.#timeOut();
    this.#sent = false;
  }

  #answered(): boolean {
    const { mode } = this.#terminal.status;
    return mode !== 'disconnected' && !hostHasKeyboard(this.#terminal) && (!this.#sent || this.#heard || this.#locked);
  }

  /** The screen from before the key is no response, whatever it says. */
  #look(stopTexts: readonly string[]): boolean {
    if (!this.#heard && !this.#answered()) return false;
    const screen = this.#terminal.image();
    const whole = linesOf(screen).join('');
    const text = stopTexts.find((stopText) => whole.includes(stopText));
    if (text !== undefined) this.found = { text, screen };
    return text !== undefined;
  }

  #press(key: Key): void {
    this.#heard = false;
    this.#check(this.#terminal.press(key));
    this.#locked = hostHasKeyboard(this.#terminal);
    this.#sent = this.#locked || this.#heard || ALWAYS_ANSWERED.includes(key);
    this.#issued ||= this.#sent;
  }

  #type(text: string): void {
    this.#sent = false;
    this.#check(this.#terminal.type(text));
  }

  /** A text that is too long would run on into the next field, which may show it. */
  #typeHidden(name: string, hiddenText: (name: string) => string): void {
    const screen = this.#terminal.image();
    const field = fieldAt(screen, screen.cursor!);
    if (field?.display !== 'hidden' || field.protected) {
      throw new Failure('bad', `The hidden input ${name} was not typed: the cursor is in no hidden field.`);
    }
    const text = hiddenText(name);
    const used =
      (offsetOf(screen, screen.cursor!) - offsetOf(screen, field) + screen.cells.length) % screen.cells.length;
    if ([...text].length > field.length - used) {
      throw new Failure('bad', `The hidden input ${name} was not typed: it is longer than its field.`);
    }
    this.#type(text);
  }

  #check(result: KeyResult): void {
    if (result === 'ok') return;
    if (result === 'unmappable') throw new Failure('bad', "The session's code page lacks a character of the text.");
    const mistake = this.#terminal.status.lock as KeyResult;
    throw new Failure('locked', `The keyboard is locked: ${explainRefusal(mistake)}. @R frees it.`);
  }

  /** Before any key, or a command of several screens would stop half way. Line mode says nothing of the screens to come. */
  #checkCodePage(strokes: readonly Stroke[]): void {
    if (this.#terminal.status.mode === 'line') return;
    if (strokes.some((stroke) => 'text' in stroke && !this.#terminal.canType(stroke.text))) this.#check('unmappable');
  }

  #checkConnected(): void {
    if (this.#terminal.status.mode === 'disconnected') throw new WaitError('lost', this.#terminal);
  }

  #until(condition: () => boolean): Promise<boolean> {
    return waitUpTo(this.#terminal, condition, { timeoutMs: this.#deadline - performance.now() });
  }

  #timeOut(atEnd = false): Failure {
    const { message, lock } = new WaitError('timeout', this.#terminal);
    if (!this.#issued && !atEnd) return new Failure('locked', `${message} Nothing was sent.`);
    const within = `within CMDWAIT(${this.#seconds})`;
    if (atEnd && this.#heard && this.#command.stopTexts) {
      return new Failure('noResponse', `No text of STOPMSG came ${within}.`, 'STOPMSG');
    }
    const what = lock === 'system' ? 'free the keyboard' : 'answer';
    return new Failure('noResponse', `The host did not ${what} ${within}.`);
  }
}
