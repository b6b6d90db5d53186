import { explainRefusal, isAidKey } from '@greenroom/tn3270';
import type { Key, KeyResult, ScreenImage } from '@greenroom/tn3270';
import type { TerminalDriver } from '../driver/driver.ts';
import { inputAt } from '../driver/inputs.ts';
import { WaitError } from '../driver/wait.ts';
import { Failure } from './codes.ts';
import { DIALECTS } from './dialects.ts';
import type { Stroke } from './keystring.ts';
import type { Command } from './parse.ts';

/** One second, which is OPS/MVS's default, is meant for an answer and not for setting up a session. */
const FIRST_SCREEN_SECONDS = 15;

/** One command's keys going to a terminal, and the wait for the answer. */
export class Exchange {
  /** The text of STOPMSG that ended the wait, and the screen that it was on, which the host may since have changed. */
  found?: { text: string; screen: ScreenImage };
  readonly #driver: TerminalDriver;
  readonly #command: Command;
  readonly #seconds: number;
  #deadline = 0;
  #anyKeySent = false;
  /** The last stroke was a key that went to the host, and its answer has not been waited for. */
  #keyPending = false;

  constructor(driver: TerminalDriver, command: Command) {
    this.#driver = driver;
    this.#command = command;
    this.#seconds = command.waitSeconds ?? DIALECTS[command.dialect].defaultWaitSeconds;
  }

  /** Rejects with a `Failure` for any code but 0. `hiddenText` is called as each hidden input is typed. */
  async run(hiddenText: (name: string) => string): Promise<void> {
    const { strokes, waitSeconds } = this.#command;
    try {
      if (waitSeconds === undefined && this.#driver.isConnecting) {
        this.#deadline = performance.now() + FIRST_SCREEN_SECONDS * 1000;
        if (!(await this.#until(() => !this.#driver.hostHasKeyboard))) throw this.#timeOut();
      }
      this.#deadline = performance.now() + this.#seconds * 1000;
      this.#checkConnected();
      if (!strokes) return;
      this.#checkCodePage(strokes);
      await this.#enter(strokes, hiddenText);
    } catch (error) {
      throw error instanceof WaitError ? new Failure('lost', error.message) : error;
    }
  }

  async #enter(strokes: readonly Stroke[], hiddenText: (name: string) => string): Promise<void> {
    for (const stroke of strokes) {
      // Nothing is awaited on a free keyboard, so no write of the host can come between two strokes.
      while (this.#mustWait(stroke)) await this.#waitForKeyboard();
      if ('key' in stroke) this.#press(stroke.key);
      else if ('text' in stroke) this.#type(stroke.text);
      else this.#typeHidden(stroke.hidden, hiddenText);
    }
    const last = strokes.at(-1);
    const endsInAid = last && 'key' in last && isAidKey(last.key);
    if (!endsInAid && !this.#keyPending) return this.#enter([{ key: 'Enter' }], hiddenText);
    const { stopTexts } = this.#command;
    const done = stopTexts ? () => this.#findStopText(stopTexts) : () => this.#driver.isReady;
    if (!(await this.#until(done))) throw this.#timeOut(true);
  }

  #mustWait(stroke: Stroke): boolean {
    const driver = this.#driver;
    this.#checkConnected();
    const key = 'key' in stroke ? stroke.key : undefined;
    const ignoresLock = driver.canInterrupt(key) || (key === 'Reset' && !driver.isConnecting);
    // Reset after a key of this same command would only throw that key's answer away.
    return !driver.isReady && (this.#keyPending || !ignoresLock);
  }

  async #waitForKeyboard(): Promise<void> {
    if (!(await this.#until(() => this.#driver.isReady))) throw this.#timeOut();
    this.#keyPending = false;
  }

  /** The screen from before the key is no response, whatever it says. */
  #findStopText(stopTexts: readonly string[]): boolean {
    const driver = this.#driver;
    if (!driver.hasHostWritten && !driver.isReady) return false;
    const text = stopTexts.find((stopText) => driver.text().find(stopText));
    if (text !== undefined) this.found = { text, screen: driver.image() };
    return text !== undefined;
  }

  #press(key: Key): void {
    this.#check(this.#driver.press(key));
    this.#keyPending = this.#driver.wasKeySent;
    this.#anyKeySent ||= this.#keyPending;
  }

  #type(text: string): void {
    this.#keyPending = false;
    this.#check(this.#driver.type(text));
  }

  /** A text that is too long would run on into the next field, which may show it. */
  #typeHidden(name: string, hiddenText: (name: string) => string): void {
    const screen = this.#driver.image();
    const place = inputAt(screen, screen.cursor!);
    if (place?.field?.display !== 'hidden') {
      throw new Failure('bad', `The hidden input ${name} was not typed: the cursor is in no hidden field.`);
    }
    const text = hiddenText(name);
    if ([...text].length > place.room) {
      throw new Failure('bad', `The hidden input ${name} was not typed: it is longer than its field.`);
    }
    this.#type(text);
  }

  #check(result: KeyResult): void {
    if (result === 'ok') return;
    if (result === 'unmappable') throw new Failure('bad', "The session's code page lacks a character of the text.");
    const mistake = this.#driver.terminal.status.lock as KeyResult;
    throw new Failure('locked', `${explainRefusal(mistake)}. @R unlocks the keyboard.`);
  }

  /** Checked before the first key, so that a command does not stop half way. Line mode does not use the code page. */
  #checkCodePage(strokes: readonly Stroke[]): void {
    if (this.#driver.terminal.status.mode === 'line') return;
    if (strokes.some((stroke) => 'text' in stroke && !this.#driver.terminal.canType(stroke.text)))
      this.#check('unmappable');
  }

  #checkConnected(): void {
    if (!this.#driver.isConnected) throw new WaitError('lost', this.#driver.terminal);
  }

  #until(condition: () => boolean): Promise<boolean> {
    return this.#driver.waitUpTo(condition, this.#deadline - performance.now());
  }

  #timeOut(atEnd = false): Failure {
    const { message, lock } = new WaitError('timeout', this.#driver.terminal);
    if (!this.#anyKeySent && !atEnd) return new Failure('locked', `${message} Nothing was sent.`);
    const within = `within CMDWAIT(${this.#seconds})`;
    if (atEnd && this.#driver.hasHostWritten && this.#command.stopTexts) {
      return new Failure('noResponse', `No text of STOPMSG came ${within}.`, 'STOPMSG');
    }
    const what = lock === 'system' ? 'free the keyboard' : 'answer';
    return new Failure('noResponse', `The host did not ${what} ${within}.`);
  }
}
