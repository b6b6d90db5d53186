import type { ClosedMessage, ConnectedMessage, ControlMessage } from '@greenroom/gateway/protocol';
import type { Transport } from '@greenroom/tn3270';

export type Tls = ConnectedMessage['tls'];
export type Closure = Pick<ClosedMessage, 'cause' | 'message'>;

export interface ConnectionOptions {
  /** The WebSocket's address. */
  readonly url: string;
  /** Asked before each attempt, so that it can give a fresh one. */
  readonly token?: () => string | undefined | Promise<string | undefined>;
  /** The other end is a plain relay such as websockify: it sends no control messages, and cannot resume. */
  readonly plain?: boolean;
}

export interface ConnectionListener {
  connected(tls: Tls): void;
  received(bytes: Uint8Array): void;
  /** The last call. It does not come after `Connection.close`. */
  closed(closure: Closure): void;
}

const UNREACHABLE: Closure = {
  cause: 'gateway-unreachable',
  message: 'Check your network and that the gateway is running, then reconnect.',
};
const LOST: Closure = {
  cause: 'gateway-lost',
  message: 'The link to the gateway broke. Check your network, then reconnect.',
};

function controlMessage(text: string): ControlMessage | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A WebSocket to a host, through the gateway. */
export class Connection implements Transport {
  #socket?: WebSocket;
  readonly #listening = new AbortController();

  constructor(options: ConnectionOptions, listener: ConnectionListener) {
    this.#open(options, listener).catch(() => listener.closed(UNREACHABLE));
  }

  async #open({ url, token, plain }: ConnectionOptions, listener: ConnectionListener): Promise<void> {
    const { signal } = this.#listening;
    const bearer = await token?.();
    if (signal.aborted) return;
    let closure = UNREACHABLE;
    let connected = false;

    const connect = (tls?: Tls): void => {
      if (connected) return;
      connected = true;
      listener.connected(tls);
    };
    const end = ({ cause, message }: Closure): void => {
      this.close();
      listener.closed({ cause, message });
    };
    const receive = ({ data }: MessageEvent<string | ArrayBuffer>): void => {
      if (typeof data !== 'string') {
        // A plain relay sends no control messages.
        connect();
        listener.received(new Uint8Array(data));
        return;
      }
      const message = controlMessage(data);
      if (message?.type === 'connected') connect(message.tls);
      if (message?.type === 'closed') end(message);
    };

    this.#socket = new WebSocket(url, bearer && !plain ? ['greenroom', `bearer.${bearer}`] : []);
    if (plain) this.#socket.addEventListener('open', () => connect(), { signal });
    this.#socket.binaryType = 'arraybuffer';
    this.#socket.addEventListener('open', () => (closure = LOST), { signal });
    this.#socket.addEventListener('message', receive, { signal });
    this.#socket.addEventListener('close', () => end(closure), { signal });
  }

  send(bytes: Uint8Array): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(bytes as Uint8Array<ArrayBuffer>);
  }

  close(): void {
    this.#listening.abort();
    this.#socket?.close();
  }
}
