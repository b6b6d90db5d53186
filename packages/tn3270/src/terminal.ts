import { assertOnScreen, offsetOf } from './image/image.ts';
import type { Position, ScreenImage } from './image/image.ts';
import { KEYS } from './keyboard/keys.ts';
import type { Key } from './keyboard/keys.ts';
import { Operator } from './session/operator.ts';
import { restore, save } from './session/saved.ts';
import { EngineSession } from './session/session.ts';
import type {
  KeyboardSettings,
  KeyResult,
  SavedTerminal,
  TerminalEvents,
  TerminalOptions,
  TerminalStatus,
  Transport,
} from './types.ts';

/** Gives a terminal's session to the parts of the engine that load on demand, such as file transfer. Not published. */
export let sessionOf: (terminal: Terminal) => EngineSession;

/** A 3270 terminal. It takes the host's bytes and the operator's keys, and has no timers and no network of its own. */
export class Terminal {
  readonly #session: EngineSession;
  readonly #operator: Operator;

  static {
    sessionOf = (terminal) => terminal.#session;
  }

  /** Throws a RangeError that names the option where one is impossible. */
  constructor(options: TerminalOptions = {}) {
    this.#session = new EngineSession(options);
    this.#operator = new Operator(this.#session);
  }

  get status(): TerminalStatus {
    return this.#session.status;
  }

  /** Change these in place. */
  get settings(): KeyboardSettings {
    return this.#session.keyboard.settings;
  }

  /** The screen as it is now. The image does not change afterwards. */
  image(): ScreenImage {
    return this.#session.image();
  }

  /** Returns the function that stops listening. */
  on<Name extends keyof TerminalEvents>(name: Name, listener: TerminalEvents[Name]): () => void {
    return this.#session.events.on(name, listener);
  }

  /** A connection to the host has opened. It takes the place of any earlier one. */
  attach(transport: Transport): void {
    this.#session.attach(transport);
  }

  /** Saves the state, so that `restore` can continue on the same connection. Do not call it from a listener. */
  save(): SavedTerminal {
    return save(this.#session);
  }

  /**
   * Attaches in mid-connection. Throws a RangeError, and changes nothing, for another version, other options or missing
   * `hostText`. Returns whether a hidden field has lost what was typed into it: until that is typed again or erased,
   * a key that would send the field is refused as 'lost-input'.
   */
  restore(saved: SavedTerminal, transport: Transport): boolean {
    return this.#session.calls.run(() => restore(this.#session, saved, transport));
  }

  /** Bytes from the host, cut anywhere. They are not kept after the call. */
  receive(bytes: Uint8Array): void {
    // A WebSocket gives an ArrayBuffer, which would read as no bytes at all.
    if (!ArrayBuffer.isView(bytes)) throw new TypeError('The bytes must be a Uint8Array.');
    this.#session.receive(bytes);
  }

  /** The connection has ended. The last screen stays until the next `attach`. */
  detach(): void {
    this.#session.detach();
  }

  /** Types nothing where the code page lacks any of the text, and stops at the first character that is refused. */
  type(text: string): KeyResult {
    return this.#session.calls.run(() => this.#operator.type(text));
  }

  /** False where `type` would give 'unmappable'. It does not look at the lock or the field. */
  canType(text: string): boolean {
    return this.#operator.canType(text);
  }

  press(key: Key): KeyResult {
    if (!KEYS.includes(key)) throw new RangeError(`There is no key "${key}". The keys are ${KEYS.join(', ')}.`);
    return this.#session.calls.run(() => this.#operator.press(key));
  }

  /** Throws a RangeError for a position outside the screen. */
  moveCursor(position: Position): KeyResult {
    const { screen } = this.#session.device;
    assertOnScreen(screen, position);
    return this.#session.calls.run(() => this.#operator.moveCursor(offsetOf(screen, position)));
  }
}
