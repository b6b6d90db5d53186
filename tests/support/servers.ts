import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { AddressInfo, Server, Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { TlsOptions } from 'node:tls';

export interface TestServer {
  port: number;
  /** Every connection so far. */
  sockets: Socket[];
  close(): Promise<void>;
}

/** A TCP or TLS server on a free loopback port. */
export async function listen(onSocket: (socket: Socket) => void = () => {}, tls?: TlsOptions): Promise<TestServer> {
  const sockets: Socket[] = [];
  const accept = (socket: Socket) => onSocket(socket.on('error', () => {}));
  const server: Server = tls ? createTlsServer(tls, accept) : createServer(accept);
  server.on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    sockets,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A port that refuses connections for good. It is the near end of an open one, so the system gives it to no other test. */
export async function refusingPort(): Promise<number> {
  const server = createServer((peer) => peer.on('error', () => {}).unref());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect({
    host: '127.0.0.1',
    port: (server.address() as AddressInfo).port,
    localAddress: '127.0.0.1',
  });
  await Promise.all([once(socket, 'connect'), once(server, 'connection')]);
  server.close();
  return socket.on('error', () => {}).unref().localPort!;
}

/** A loopback port for a program that cannot be given port 0. */
export async function freePort(): Promise<number> {
  const server = await listen();
  await server.close();
  return server.port;
}
