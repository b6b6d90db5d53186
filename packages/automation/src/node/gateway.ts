import { explainSocketError } from '@greenroom/host-socket';
import type { TlsSettings } from '@greenroom/host-socket';
import type { Terminal } from '@greenroom/tn3270';
import { WebSocket } from 'ws';
import { closureOf, NORMAL_CLOSE, protocolsFor } from '../gateway-protocol.ts';
import { HostLink } from '../link.ts';

export interface GatewayTarget {
  /** As `wss://gateway/ws/NAME`. */
  readonly url: string;
  /** For a gateway that asks its users to sign in. */
  readonly token?: string;
  /** For `wss:`, which is verified against the public authorities by default. */
  readonly tls?: Pick<TlsSettings, 'ca' | 'cert' | 'key' | 'verify'>;
  /** For the connection and its handshakes. 15 seconds by default. */
  readonly timeoutMs?: number;
}

/** A gateway that has gone silent would hold the process for the 30 seconds that `ws` gives it. */
const FAREWELL_MS = 1000;

export function connectThroughGateway(terminal: Terminal, target: GatewayTarget, unref = false): Promise<HostLink> {
  const { url, token, tls: { ca, cert, key, verify = true } = {}, timeoutMs = 15_000 } = target;
  if (!URL.canParse(url)) throw new Error('That is not the address of a gateway. Write ws://HOST:PORT/ws/NAME.');
  // Without the parts that may hold a secret.
  const label = `the gateway at ${new URL(url).host}`;
  const socket = new WebSocket(url, protocolsFor(token), { ca, cert, key, rejectUnauthorized: verify });
  if (unref) socket.on('upgrade', (response) => response.socket.unref());

  return new Promise((resolve, reject) => {
    let link: HostLink | undefined;
    const fail = (why: string): void => {
      clearTimeout(deadline);
      if (link) return link.lose(why);
      reject(new Error(why));
      socket.terminate();
    };
    const deadline = setTimeout(fail, timeoutMs, `There was no answer from ${label} in time.`);
    const close = (): void => {
      socket.close(NORMAL_CLOSE);
      setTimeout(() => socket.terminate(), FAREWELL_MS).unref();
    };
    socket.on('message', (data: Buffer, isBinary) => {
      const closure = !isBinary && closureOf(String(data));
      if (closure) return fail(closure);
      clearTimeout(deadline);
      resolve((link ??= new HostLink(terminal, { send: (bytes) => socket.send(bytes), close })));
      if (isBinary) link.receive(data);
    });
    socket.on('unexpected-response', (_, { statusCode }) =>
      fail(`The answer of ${label} was HTTP ${statusCode}. Check that the address ends in /ws/NAME, and the token.`),
    );
    socket.on('error', (error) => fail(explainSocketError(error, label).message));
    socket.on('close', () => fail(`The link to ${label} broke.`));
  });
}
