import type { Terminal, Transport } from '@greenroom/tn3270';

interface Channel extends Transport {
  close(): void;
}

/** A terminal's connection. When it ends the terminal is detached, which ends every wait on it. */
export class HostLink {
  /** Why the connection ended, in words for the user, unless `close` ended it. */
  loss: string | undefined;
  readonly #terminal: Terminal;
  readonly #channel: Channel;
  readonly #stopListening: () => void;
  #open = true;

  constructor(terminal: Terminal, channel: Channel) {
    this.#terminal = terminal;
    this.#channel = channel;
    terminal.attach(channel);
    this.#stopListening = terminal.on('failure', ({ message }) => {
      // The terminal has the specific cause, such as that the LU was refused.
      this.loss = message;
      this.close();
    });
  }

  receive(bytes: Uint8Array): void {
    if (this.#open) this.#terminal.receive(bytes);
  }

  lose(why: string): void {
    if (!this.#open) return;
    this.loss = why;
    this.close();
  }

  close(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#terminal.detach();
    this.#stopListening();
    this.#channel.close();
  }
}
