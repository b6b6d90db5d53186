import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { harbourSupply } from './harbour/application.ts';
import { serveConnection } from './server/connection.ts';
import { LuPool } from './server/lu-pool.ts';

export interface PracticeHostOptions {
  /** 0 by default, which takes any free port. */
  port?: number;
  /** 127.0.0.1 by default. */
  address?: string;
  /** Serves TLS in place of plain TCP. */
  tls?: tls.TlsOptions;
  /** The clock that the screens show. */
  now?: () => Date;
  /** The time between the console's own messages. 4 seconds by default. */
  consoleIntervalMs?: number;
  /** The version of the order form, 1 by default. Version 2 has a renamed label, a new field and a moved field. */
  orderForm?: 1 | 2;
  /** The mode that IND$FILE starts in, 'dft' by default. A terminal without DFT gets CUT mode. */
  transferMode?: 'dft' | 'cut';
}

export interface PracticeHost {
  readonly port: number;
  /** Stops listening and drops every connection. */
  close(): Promise<void>;
}

/** Node's default of 511 would make a burst of new sessions wait for TCP to try again. */
const BACKLOG = 4096;

export async function startPracticeHost(options: PracticeHostOptions = {}): Promise<PracticeHost> {
  const { port = 0, address = '127.0.0.1', now = () => new Date(), consoleIntervalMs = 4000, orderForm = 1 } = options;
  const pool = new LuPool();
  const applications = harbourSupply({
    now,
    consoleIntervalMs,
    orderForm,
    transferMode: options.transferMode ?? 'dft',
  });
  const serve = (socket: net.Socket): void => serveConnection(socket, pool, applications);
  const server = options.tls ? tls.createServer(options.tls, serve) : net.createServer(serve);

  // These are the TCP sockets, so that closing also reaches a client that is still in its TLS handshake.
  const sockets = new Set<net.Socket>();
  server.on('connection', (socket: net.Socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
  });

  await once(server.listen({ port, host: address, backlog: BACKLOG }), 'listening');
  server.on('error', (error) => process.emitWarning(`The practice host lost a new connection: ${error.message}`));

  return {
    port: (server.address() as net.AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
