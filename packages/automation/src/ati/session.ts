import type { Terminal } from '@greenroom/tn3270';
import { TerminalDriver } from '../driver/driver.ts';
import type { Connection } from './platform.ts';
import type { SessionView } from './tracer.ts';

/** A terminal under the name that an ATI program gave it. */
export class AtiSession extends TerminalDriver implements SessionView {
  name: string;
  /** The last `send` asked for no warnings, as one that logs off does. */
  quiet = false;
  /** Missing where the terminal was connected elsewhere and then attached. */
  readonly #connection?: Connection;
  #released = false;

  constructor(name: string, terminal: Terminal, connection?: Connection) {
    super(terminal);
    this.name = name;
    this.#connection = connection;
  }

  get locked(): boolean {
    return this.terminal.status.lock !== undefined;
  }

  get lost(): boolean {
    return this.#released || !this.isConnected;
  }

  get loss(): string {
    return this.#connection?.loss ?? (this.#released ? 'It was dropped.' : 'The connection to the host has ended.');
  }

  /** Closes the connection if the session opened it. An attached terminal stays connected. */
  release(): void {
    if (this.#released) return;
    this.#released = true;
    this.#connection?.close();
    this.stop();
  }
}
