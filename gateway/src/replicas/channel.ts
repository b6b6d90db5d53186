/**
 * Requests between replicas: JSON over HTTPS with a pre-shared key (RFC 4279), on a port of its own. The handshake
 * proves that both sides have the key, and a recording of it is of no use a second time. A replica that is frozen
 * never finishes the handshake, so it does not carry out old requests when it wakes.
 */
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer, request } from 'node:https';
import type { RequestOptions } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import type { ConnectionOptions } from 'node:tls';
import { reply, replyJson } from '../http/reply.ts';
import type { ReplicaRecord } from './records.ts';

/** These suites have no certificates. Under TLS 1.3, a server could show a certificate in place of the key. */
const ONLY_THE_KEY = {
  minVersion: 'TLSv1.2',
  maxVersion: 'TLSv1.2',
  ciphers: 'ECDHE-PSK-CHACHA20-POLY1305:PSK-AES256-GCM-SHA384',
} as const;
const HANDSHAKE_MS = 5000;

export type Answerer = (topic: string, question: unknown) => unknown;

export interface Listener {
  readonly port: number;
  close(): void;
}

export async function listen(
  { host, port, key }: Pick<ReplicaRecord, 'host' | 'port' | 'key'>,
  answer: Answerer,
): Promise<Listener> {
  async function respond(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      replyJson(response, 200, { answer: await answer(incoming.url!.slice(1), await json(incoming)) });
    } catch (error) {
      reply(response, 500, (error as Error).message);
    }
  }

  const options = { ...ONLY_THE_KEY, handshakeTimeout: HANDSHAKE_MS, pskCallback: () => Buffer.from(key, 'hex') };
  const server = createServer(options, respond);
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen({ host, port }), 'listening');
  // Running out of file descriptors fails one accept, which the replica that asked reports.
  server.on('error', () => {});
  return {
    port: (server.address() as AddressInfo).port,
    close(): void {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

export async function ask(
  { id, host, port, key }: ReplicaRecord,
  topic: string,
  question: object,
  signal: AbortSignal,
): Promise<unknown> {
  const options: RequestOptions & ConnectionOptions = {
    ...ONLY_THE_KEY,
    pskCallback: () => ({ identity: id, psk: Buffer.from(key, 'hex') }),
    // There is no certificate whose name could be checked.
    checkServerIdentity: () => undefined,
  };
  const outgoing = request({ ...options, host, port, method: 'POST', path: `/${topic}`, agent: false, signal });
  const [response] = (await once(outgoing.end(JSON.stringify(question)), 'response')) as [IncomingMessage];
  // The reading below fails with the same error.
  outgoing.on('error', () => {});
  if (response.statusCode === 200) return ((await json(response)) as { answer: unknown }).answer;
  response.destroy();
  throw new Error(`It answered with status ${response.statusCode}.`);
}
