import { once } from 'node:events';
import { createServer } from 'node:net';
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

/** A loopback port that nothing listens on. */
export async function freePort(): Promise<number> {
  const server = await listen();
  await server.close();
  return server.port;
}
