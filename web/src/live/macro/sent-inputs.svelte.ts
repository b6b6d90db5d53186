import type { HostKey, Terminal } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';

/** Counts the inputs of a macro that have left the page. During an outage a key is only held, and may never leave. */
export class SentInputs {
  readonly #terminal: Terminal;
  readonly #listening: (() => void)[];
  #pressed = $state(0);
  /** The last key has not left. The engine forgets that when the connection ends. */
  #isHeld = $state(false);

  /** `ondropped` is told of a held key that the engine dropped, since the host changed the screen. */
  constructor(terminal: Terminal, ondropped: (key: HostKey) => void) {
    this.#terminal = terminal;
    this.#listening = [
      terminal.on('send', () => (this.#isHeld = false)),
      sessionOf(terminal).delivery.on('outdated', ondropped),
    ];
  }

  get count(): number {
    return this.#pressed - Number(this.#isHeld);
  }

  add(): void {
    this.#pressed++;
    this.#isHeld = this.#holdsKey();
  }

  /** Takes back a key that is still held, which would otherwise go out long after the macro has ended. */
  finish(): void {
    for (const stopListening of this.#listening.splice(0)) stopListening();
    if (this.#isHeld && this.#holdsKey()) this.#terminal.press('Reset');
  }

  #holdsKey(): boolean {
    return sessionOf(this.#terminal).delivery.waitingKey?.isSent === false;
  }
}
