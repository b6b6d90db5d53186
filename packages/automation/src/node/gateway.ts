import { explainSocketError, FlowControl } from '@greenroom/host-socket';
import type { TlsSettings } from '@greenroom/host-socket';
import type { Terminal } from '@greenroom/tn3270';
import { WebSocket } from 'ws';
import { connectThroughGateway, gatewayLabel } from '../gateway.ts';
import type { FlowFactory, HostLink } from '../link.ts';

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

/** A gateway that has gone silent would otherwise hold the process for the 30 seconds that `ws` gives it. */
const CLOSE_TIMEOUT_MS = 1000;

export function connectFromNode(terminal: Terminal, target: GatewayTarget, unref = false): Promise<HostLink> {
  const { url, tls: { ca, cert, key, verify = true } = {} } = target;
  if (!URL.canParse(url)) throw new Error('That is not the address of a gateway. Write ws://HOST:PORT/ws/NAME.');
  const label = gatewayLabel(url);
  const settings = { ca, cert, key, rejectUnauthorized: verify, closeTimeout: CLOSE_TIMEOUT_MS };
  let socketError: string | undefined;
  let createFlow: FlowFactory;

  function openSocket(address: string, protocols: string[]): globalThis.WebSocket {
    const socket = new WebSocket(address, protocols, settings);
    socket.on('upgrade', (response) => {
      if (unref) response.socket.unref();
      createFlow = (ends) => new FlowControl(response.socket, ends, { source: socket, unref });
    });
    socket.on('unexpected-response', (_, { statusCode }) => {
      socketError = `The answer of ${label} was HTTP ${statusCode}. Check that the address ends in /ws/NAME, and the token.`;
      socket.terminate();
    });
    socket.on('error', (error) => (socketError ??= explainSocketError(error, label).message));
    // It has all of the standard interface that the connection uses.
    return socket as unknown as globalThis.WebSocket;
  }
  return connectThroughGateway(terminal, {
    ...target,
    openSocket,
    socketError: () => socketError,
    createFlow: (ends) => createFlow(ends),
  });
}
