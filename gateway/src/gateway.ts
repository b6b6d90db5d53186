import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { formatAddress } from '@greenroom/host-socket';
import { WebSocketServer } from 'ws';
import type { WebSocket } from 'ws';
import { Refused } from './refused.ts';
import type { ConnectOptions } from './bridge/bridge.ts';
import { Client, CloseCode } from './bridge/client.ts';
import { Bridges } from './connections/registry.ts';
import { followRenewals } from './config/renewal.ts';
import type { CertificateFiles, Certified } from './config/renewal.ts';
import { Door } from './access/access-control.ts';
import type { Visitor } from './access/access-control.ts';
import { indexByName } from './hosts.ts';
import type { Host } from './hosts.ts';
import { enterBasePath, httpRoutes } from './http/router.ts';
import { inspector } from './library/inspector.ts';
import { Library } from './library/library.ts';
import { pathOf } from './http/reply.ts';
import { resumeWishOf } from './bridge/resume.ts';
import { checkSettings, DEFAULT_LISTEN, within } from './config/settings.ts';
import type { Settings } from './config/settings.ts';
import { checkTaskIds, checkTaskRules, taskAskedFor, taskFor } from './connections/tasks.ts';
import type { Task } from './connections/tasks.ts';
import { ONLY_WEBSOCKETS, refuseUpgrade } from './http/upgrades.ts';

export interface GatewayOptions extends Settings, ConnectOptions {
  /** The file that the settings came from, to name in a mistake. */
  readonly configFile?: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** The only hosts that the gateway will connect to. */
  readonly hosts: readonly Host[];
  /** Where the certificates of `https` and `hosts` came from, so that renewed ones need no restart. */
  readonly certificateFiles?: CertificateFiles;
  readonly tasks?: readonly Task[];
  /** The folder of the built page. */
  readonly webRoot: string;
  /** The folder of the demo library. Without it, there is none. */
  readonly data?: string;
  /** The built `library/inspect-thread.ts`. Without it, even a large script is read on the thread that relays. */
  readonly inspectThread?: string;
}

export interface Gateway {
  /** The address of the page. It ends with a slash. */
  readonly url: string;
  /** Takes no new connection, and warns every client. Resolves once all have left, or after this long. Then `close`. */
  drain(seconds?: number): Promise<void>;
  /** Tells every client why, and resolves once all are gone. */
  close(): Promise<void>;
}

export const MAX_MESSAGE_BYTES = 1024 * 1024;
/** Well inside the minute after which nginx and most load balancers drop a quiet connection. */
const PING_SECONDS = 20;
/** With the time to stop, this is inside the ten seconds that Docker waits before it kills. */
const DRAIN_SECONDS = 5;
/** How long clients have to take their last bytes when the gateway stops. */
const STOP_GRACE_MS = 2000;
const WEBSOCKET_PATH = '/ws/';
/** Node's 511 would leave some of a crowd that connects at once waiting for seconds. */
const ACCEPT_BACKLOG = 4096;
/** A browser cannot open "all addresses". */
const REACHED_AT: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Not a closure, which would keep the request in memory for as long as the connection. */
function destroyItself(this: Duplex): void {
  this.destroy();
}

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { webRoot, data, log, https, listen = DEFAULT_LISTEN, basePath = '/', limits, certificateFiles } = options;
  const hosts = indexByName(options.hosts);
  checkTaskIds(options.tasks);
  const door = within(options.configFile, () => {
    checkSettings(options, options.hosts);
    checkTaskRules(options);
    return new Door(options, [...hosts.keys()], (detail, message) => log?.warn({ detail }, message));
  });
  const bridges = new Bridges(options.resume?.graceSeconds);
  const library =
    data === undefined ? undefined : await Library.open(data, join(webRoot, 'demos'), inspector(options.inspectThread));
  const routes = httpRoutes({ ...options, isDraining: () => bridges.isDraining }, door, library);
  const httpsServer = https && createHttpsServer({ ...https, ...ONLY_WEBSOCKETS }, routes);
  const server = httpsServer ?? createServer(ONLY_WEBSOCKETS, routes);
  // The server's own list lacks a client that is still in its TLS handshake, which may take two minutes.
  const sockets = new Set<Duplex>();
  server.on('connection', (socket: Duplex) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  const webSockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits?.messageBytes ?? MAX_MESSAGE_BYTES,
    autoPong: false,
    // The other subprotocol on offer is a token, which must not be sent back.
    handleProtocols: (offered) => ['greenroom', 'binary'].find((name) => offered.has(name)) ?? false,
  });

  /** Whoever gets here may reach a host of this name. Throws `Refused`. */
  function accept(client: Client, request: IncomingMessage, visitor: Visitor, host?: Host): void {
    if (!host) throw new Refused(404, 'This gateway has no host of that name. Check the link.', 'unknown-host');
    const wish = resumeWishOf(request);
    const task = taskFor(request, visitor, host, options.tasks);
    const owner = `${host.name} ${task?.id ?? ''} ${visitor.identity.user ?? ''}`;
    if (typeof wish === 'object') return bridges.resume(client, wish, owner);
    if (bridges.isDraining) {
      throw new Refused(503, 'The gateway is about to stop. Connect again in a moment.', 'gateway-draining');
    }
    const bridge = bridges.open(client, door.admit(visitor, host.name, task?.id), wish && owner);
    void bridge.connect(host, options, task?.password === 'held' ? task.logOn : undefined);
  }

  async function upgrade(request: IncomingMessage, wire: Duplex, head: Buffer): Promise<void> {
    let isBrowser = false;
    let host: Host | undefined;
    let user: string | undefined;
    const refuse = (error: unknown, client?: WebSocket): void => {
      if (!(error instanceof Refused)) throw error;
      door.recordRefusal(request, error, { user, host: host?.name, task: taskAskedFor(request, options.tasks)?.id });
      const tell = (open: WebSocket): void =>
        new Client(open, wire).close(CloseCode.policy, error.cause, error.message);
      if (client) tell(client);
      // A browser cannot read why an upgrade was refused, so it is told on the WebSocket.
      else if (isBrowser) webSockets.handleUpgrade(request, wire, head, tell);
      else refuseUpgrade(wire, error);
    };
    try {
      const site = door.siteOf(request);
      if (!enterBasePath(request, basePath) || !pathOf(request).startsWith(WEBSOCKET_PATH)) {
        throw new Refused(404, `Connect to ${basePath}ws/NAME.`);
      }
      isBrowser = site !== 'none';
      const name = pathOf(request).slice(WEBSOCKET_PATH.length);
      host = hosts.get(name);
      const visitor = await door.visitorOf(request);
      user = visitor.identity.user;
      if (!visitor.rights.mayReach(name)) throw visitor.rights.refusal('reach this host');
      webSockets.handleUpgrade(request, wire, head, (client) => {
        try {
          accept(new Client(client, wire), request, visitor, host);
        } catch (error) {
          refuse(error, client);
        }
      });
    } catch (error) {
      refuse(error);
    }
  }

  function renew(renewed: Certified): void {
    if (renewed.https) httpsServer?.setSecureContext(renewed.https);
    for (const host of renewed.hosts) hosts.set(host.name, host);
  }

  server.on('upgrade', (request: IncomingMessage, wire: Duplex, head: Buffer) => {
    wire.on('error', destroyItself);
    upgrade(request, wire, head).catch((error: Error) => {
      log?.warn({ detail: error.message }, 'A WebSocket could not be opened.');
      wire.destroy();
    });
  });

  await once(server.listen({ port: options.port, host: listen, backlog: ACCEPT_BACKLOG }), 'listening');
  const address = formatAddress({ host: REACHED_AT[listen] ?? listen, port: (server.address() as AddressInfo).port });
  // Running out of file descriptors fails one accept, and must not end the connections that work.
  server.on('error', (error) => log?.warn({ detail: error.message }, 'A connection could not be accepted.'));
  const pings = setInterval(() => bridges.ping(), (options.pingSeconds ?? PING_SECONDS) * 1000);
  const stopRenewing = certificateFiles && followRenewals(certificateFiles, renew, log);

  return {
    url: `${https ? 'https' : 'http'}://${address}${basePath}`,
    drain: (seconds = options.drainSeconds ?? DRAIN_SECONDS) => bridges.drain(seconds),
    async close(): Promise<void> {
      clearInterval(pings);
      stopRenewing?.();
      webSockets.close();
      bridges.close();
      const grace = setTimeout(() => sockets.forEach((socket) => socket.destroy()), STOP_GRACE_MS);
      await new Promise((resolve) => server.close(resolve).closeAllConnections());
      clearTimeout(grace);
    },
  };
}
