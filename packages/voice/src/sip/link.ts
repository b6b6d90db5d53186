import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { explainSocketError, formatAddress, openHostSocket } from '@greenroom/host-socket';
import type { Address } from '@greenroom/host-socket';
import { createSplitter, parseMessage } from './messages.ts';
import type { Message } from './messages.ts';
import { Retransmitter } from './retransmitter.ts';
import type { Target } from './target.ts';

/** The connection to the PBX. Every message of a call is sent over it, whatever its route says. */
export interface Link {
  readonly local: Address;
  readonly remoteIp: string;
  /** A failure is reported to `onFailure`. */
  send(text: string): void;
  /** Closes once what was sent has left. */
  close(): Promise<void>;
  onMessage?: (message: Message) => void;
  onFailure?: (error: Error) => void;
}

const FLUSH_MS = 1000;

export const nameOf = (target: Target): string => `the PBX at ${formatAddress(target)}`;

export function openLink(target: Target, ca: string | undefined, signal: AbortSignal): Promise<Link> {
  return target.protocol === 'UDP' ? openDatagramLink(target) : openStreamLink(target, ca, signal);
}

async function openDatagramLink(target: Target): Promise<Link> {
  const explain = (error: unknown): Error => explainSocketError(error, nameOf(target));
  const addresses = await lookup(target.host, { all: true }).catch((error) => Promise.reject(explain(error)));
  // UDP cannot tell which address is listened on, and IPv4 is the likelier.
  const { address, family } = addresses.find((found) => found.family === 4) ?? addresses[0];
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  try {
    // Connected, it knows its own address, hears only the PBX, and is told of a closed port.
    socket.connect(target.port, address);
    await once(socket, 'connect');
  } catch (error) {
    socket.close();
    throw explain(error);
  }

  let flushed = Promise.resolve();
  const retransmitter = new Retransmitter((text) => {
    flushed = new Promise((resolve) => {
      socket.send(text, (error) => {
        if (error) link.onFailure?.(explain(error));
        resolve();
      });
    });
  });
  const link: Link = {
    local: { host: socket.address().address, port: socket.address().port },
    remoteIp: address,
    send: (text) => retransmitter.send(text),
    async close() {
      retransmitter.stop();
      socket.removeAllListeners('message');
      await flushed;
      socket.close();
    },
  };
  socket.on('error', (error) => link.onFailure?.(explain(error)));
  socket.on('message', (bytes) => {
    const message = parseMessage(bytes.toString());
    if (message && retransmitter.receive(message)) link.onMessage?.(message);
  });
  return link;
}

async function openStreamLink(target: Target, ca: string | undefined, signal: AbortSignal): Promise<Link> {
  const label = nameOf(target);
  const options = { host: target.host, port: target.port, label, tls: target.protocol === 'TLS' ? { ca } : undefined };
  const closing = new AbortController();
  const first = await openHostSocket({ ...options, signal });
  let connection: Promise<Socket> | undefined = Promise.resolve(listenTo(first));

  function listenTo(socket: Socket): Socket {
    const split = createSplitter();
    let failure = new Error(`The connection to ${label} was closed before the call was over.`);
    socket.on('error', (error) => (failure = explainSocketError(error, label)));
    socket.on('close', () => {
      connection = undefined;
      setImmediate(() => link.onFailure?.(failure));
    });
    return socket.on('data', (chunk: Buffer) => {
      try {
        // One message for each turn of the event loop: a BYE in the same segment as the 200 must find the call set up.
        for (const message of split(chunk).map(parseMessage))
          if (message) setImmediate(() => link.onMessage?.(message));
      } catch (error) {
        failure = error as Error;
        socket.destroy();
      }
    });
  }

  const link: Link = {
    local: { host: first.localAddress!, port: first.localPort! },
    remoteIp: first.remoteAddress!,
    send(text) {
      // A call outlives its connection at the PBX, so the BYE or CANCEL that follows a cut needs a new one.
      connection ??= openHostSocket({ ...options, signal: closing.signal }).then(listenTo);
      connection.then(
        (socket) => socket.write(text),
        (error: Error) => link.onFailure?.(error),
      );
    },
    async close() {
      closing.abort();
      const socket = await connection?.catch(() => undefined);
      if (!socket || socket.destroyed) return;
      await once(socket.end(), 'finish', { signal: AbortSignal.timeout(FLUSH_MS) }).catch(() => {});
      socket.destroy();
    },
  };
  return link;
}
