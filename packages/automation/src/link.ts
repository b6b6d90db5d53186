import type { Terminal, Transport } from '@greenroom/tn3270';

interface Channel extends Transport {
  close(): void;
}

/** Stands between the terminal and the channel, on a platform that can stop reading from a host. */
interface Flow extends Transport {
  receive(bytes: Uint8Array): void;
  afterReceived(action: () => void): void;
  stop(): void;
}

export type FlowFactory = (ends: Pick<Flow, 'send' | 'receive'> & { stalled(why: string): void }) => Flow;

const directFlow: FlowFactory = ({ send, receive }) => ({
  send,
  receive,
  afterReceived: (action) => action(),
  stop() {},
});

/** A terminal's connection. When it ends the terminal is detached, which ends every wait on it. */
export class HostLink {
  /** Why the connection ended, in words for the user, unless `close` ended it. */
  loss: string | undefined;
  readonly #terminal: Terminal;
  readonly #channel: Channel;
  readonly #flow: Flow;
  readonly #stopListening: () => void;
  #open = true;

  constructor(terminal: Terminal, channel: Channel, createFlow = directFlow) {
    this.#terminal = terminal;
    this.#channel = channel;
    this.#flow = createFlow({
      send: (bytes) => channel.send(bytes),
      receive: (bytes) => terminal.receive(bytes),
      stalled: (why) => {
        this.close();
        // Set last, since the terminal blames the host for a record that was cut off by the close.
        this.loss = why;
      },
    });
    terminal.attach(this.#flow);
    this.#stopListening = terminal.on('failure', ({ message }) => {
      // The terminal has the specific cause, such as that the LU was refused.
      this.loss = message;
      this.close();
    });
  }

  receive(bytes: Uint8Array): void {
    if (this.#open) this.#flow.receive(bytes);
  }

  lose(why: string): void {
    this.#flow.afterReceived(() => {
      if (!this.#open) return;
      this.loss = why;
      this.close();
    });
  }

  close(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#terminal.detach();
    this.#stopListening();
    this.#flow.stop();
    this.#channel.close();
  }
}
