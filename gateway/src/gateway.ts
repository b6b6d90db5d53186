import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { WebSocketServer } from 'ws';
import { refusalOf } from './access.ts';
import { Bridge, CloseCode } from './bridge.ts';
import type { ConnectOptions } from './bridge.ts';
import { indexByName, publicInfo } from './hosts.ts';
import type { Host } from './hosts.ts';
import { httpRoutes, refuseUpgrade } from './http.ts';
import { Library } from './library/library.ts';
import { pathOf } from './reply.ts';

export interface GatewayOptions extends ConnectOptions {
  /** 0 takes any free port. */
  readonly port: number;
  /** The only hosts that the gateway will connect to. */
  readonly hosts: readonly Host[];
  /** The folder of the built page. */
  readonly webRoot: string;
  /** The folder of the demo library. Without it, there is none. */
  readonly data?: string;
  readonly pingIntervalMs?: number;
}

export interface Gateway {
  /** The address of the page. It ends with a slash. */
  readonly url: string;
  /** Tells every client why, and resolves once all are gone. */
  close(): Promise<void>;
}

/** The gateway asks nobody who they are, so it listens to its own machine only. */
const LISTEN_ADDRESS = '127.0.0.1';
export const MAX_MESSAGE_BYTES = 1024 * 1024;
/** Well inside the minute after which nginx and most load balancers drop a quiet connection. */
const PING_INTERVAL_MS = 20_000;
/** How long clients have to take their last bytes when the gateway stops. */
const STOP_GRACE_MS = 2000;
const WEBSOCKET_PATH = '/ws/';

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const hosts = indexByName(options.hosts);
  const bridges = new Set<Bridge>();
  const { webRoot, data, log } = options;
  const library = data === undefined ? undefined : await Library.open(data, join(webRoot, 'demos'));
  const server = createServer(
    httpRoutes({ hostList: { hosts: options.hosts.map(publicInfo) }, webRoot, library, log }),
  );
  const webSockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES, autoPong: false });

  server.on('upgrade', (request, wire, head) => {
    const path = pathOf(request);
    const refusal = refusalOf(request);
    if (refusal) return refuseUpgrade(wire, refusal);
    if (!path.startsWith(WEBSOCKET_PATH)) return refuseUpgrade(wire, { status: 404, message: 'Connect to /ws/NAME.' });

    const host = hosts.get(path.slice(WEBSOCKET_PATH.length));
    webSockets.handleUpgrade(request, wire, head, (client) => {
      const bridge = new Bridge(client, wire);
      bridges.add(bridge);
      client.once('close', () => bridges.delete(bridge));
      // A browser cannot read why an upgrade was refused, so an unknown name is answered on the WebSocket.
      if (host) void bridge.connect(host, options);
      else bridge.close(CloseCode.policy, 'unknown-host', 'This gateway has no host of that name. Check the link.');
    });
  });

  await once(server.listen({ port: options.port, host: LISTEN_ADDRESS }), 'listening');
  // Running out of file descriptors fails one accept, and must not end the connections that work.
  server.on('error', (error) => log?.warn({ detail: error.message }, 'A connection could not be accepted.'));
  const pings = setInterval(
    () => bridges.forEach((bridge) => bridge.ping()),
    options.pingIntervalMs ?? PING_INTERVAL_MS,
  );

  return {
    url: `http://${LISTEN_ADDRESS}:${(server.address() as AddressInfo).port}/`,
    async close(): Promise<void> {
      clearInterval(pings);
      webSockets.close();
      for (const bridge of bridges) {
        bridge.close(CloseCode.goingAway, 'gateway-stopped', 'The gateway was stopped. Connect again once it is back.');
      }
      const grace = setTimeout(() => webSockets.clients.forEach((client) => client.terminate()), STOP_GRACE_MS);
      await new Promise((resolve) => server.close(resolve).closeAllConnections());
      clearTimeout(grace);
    },
  };
}
