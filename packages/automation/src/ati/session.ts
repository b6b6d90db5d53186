import { isAidKey, ScreenText } from '@greenroom/tn3270';
import type { Key, KeyResult, ScreenImage, Terminal } from '@greenroom/tn3270';
import { timerDelay } from '../wait.ts';
import type { Connection } from './platform.ts';
import type { SessionView } from './tracer.ts';

/** A terminal with a name. Its screen is read once for each change, however many conditions look at it. */
export class Session implements SessionView {
  name: string;
  readonly terminal: Terminal;
  /** How many times the host has written. */
  outputs = 0;
  /** The last `send` asked for no warnings, as one that logs off does. */
  quiet = false;
  /** None where someone else connected the terminal. */
  readonly #connection?: Connection;
  readonly #listening: (() => void)[];
  readonly #sleepers = new Set<() => void>();
  #released = false;
  #image?: ScreenImage;
  #text?: ScreenText;

  constructor(name: string, terminal: Terminal, connection?: Connection) {
    this.name = name;
    this.terminal = terminal;
    this.#connection = connection;
    this.#listening = [
      terminal.on('change', () => this.changed()),
      terminal.on('output', () => {
        this.outputs++;
        this.changed();
      }),
    ];
  }

  get locked(): boolean {
    return this.terminal.status.lock !== undefined;
  }

  get connecting(): boolean {
    return this.terminal.status.lock === 'connecting';
  }

  /** The screen is still the one on which a key was pressed. */
  get unanswered(): boolean {
    return this.terminal.status.lock === 'waiting';
  }

  get lost(): boolean {
    return this.#released || this.terminal.status.mode === 'disconnected';
  }

  get loss(): string {
    return this.#connection?.loss ?? (this.#released ? 'It was dropped.' : 'The connection to the host has ended.');
  }

  image(): ScreenImage {
    return (this.#image ??= this.terminal.image());
  }

  text(): ScreenText {
    return (this.#text ??= new ScreenText(this.image().cells));
  }

  /** An AID other than Clear leaves the screen as it is until the host answers, so it need not be read again. */
  press(key: Key): KeyResult {
    const [image, text, outputs] = [this.#image, this.#text, this.outputs];
    const result = this.terminal.press(key);
    this.changed();
    if (isAidKey(key) && key !== 'Clear' && this.unanswered && this.outputs === outputs) {
      this.#image = image;
      this.#text = text;
    }
    return result;
  }

  /** Also for after typing, since inside one of the terminal's listeners its event would come too late. */
  changed(): void {
    this.#image = this.#text = undefined;
    for (const wake of this.#sleepers) wake();
  }

  /** Ends at the next change, or after this long. */
  nextChange(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, timerDelay(timeoutMs));
      this.#sleepers.add(wake);
    });
  }

  /** Closes a connection of its own, and leaves an adopted terminal as it is. */
  release(): void {
    if (this.#released) return;
    this.#released = true;
    for (const stopListening of this.#listening) stopListening();
    this.#connection?.close();
    this.changed();
  }
}
