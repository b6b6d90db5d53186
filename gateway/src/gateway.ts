import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { formatAddress } from '@greenroom/host-socket';
import { WebSocketServer } from 'ws';
import { AccessControl, addressesOf } from './access/access-control.ts';
import { DEFAULT_LISTEN } from './access/sites.ts';
import type { ConnectOptions } from './bridge/bridge.ts';
import { followRenewals } from './config/renewal.ts';
import type { CertificateFiles, CertificateSettings } from './config/renewal.ts';
import { checkSettings, withErrorPrefix } from './config/settings.ts';
import type { Settings } from './config/settings.ts';
import { ConnectionLimits } from './connections/limits.ts';
import { ConnectionRegistry } from './connections/registry.ts';
import { hostRoutes } from './connections/routes.ts';
import { checkTaskIds, checkTaskRules, requestedTask } from './connections/tasks.ts';
import type { Task } from './connections/tasks.ts';
import { indexByName } from './hosts.ts';
import type { Host } from './hosts.ts';
import type { Call } from './http/route.ts';
import { createRouter } from './http/router.ts';
import { staticFilesRoute } from './http/static-files.ts';
import { ONLY_WEBSOCKETS } from './http/upgrades.ts';
import { Inspector } from './library/inspector.ts';
import { Library } from './library/library.ts';
import { libraryRoutes } from './library/routes.ts';
import { auditConnections, auditLog } from './monitoring/audit.ts';
import { healthRoute } from './monitoring/health.ts';
import { Metrics } from './monitoring/metrics.ts';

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
  /** How long an upload, a download, or a host that is given a client's last bytes may make no progress. */
  readonly stallMs?: number;
}

export interface Gateway {
  /** The address of the page. It ends with a slash. */
  readonly url: string;
  /** Takes no new connection, and warns every client. Resolves once all have left and all saves are done, or after this long. Then `close`. */
  drain(seconds?: number): Promise<void>;
  /** Tells every client why, and resolves once all are gone. */
  close(): Promise<void>;
}

export const MAX_MESSAGE_BYTES = 1024 * 1024;
/** Well inside the minute after which nginx and most load balancers drop a quiet connection. */
const PING_SECONDS = 20;
/** With the time to stop, this is inside the ten seconds that Docker waits before it kills. */
const DRAIN_SECONDS = 5;
/** How long clients and hosts have to take their last bytes, and saves have to finish, when the gateway stops. */
const STOP_GRACE_MS = 2000;
const STALL_MS = 30_000;
/** With Node's default of 511, some clients wait for seconds when many connect at once. */
const ACCEPT_BACKLOG = 4096;
/** A browser cannot open "all addresses". */
const REACHED_AT: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Resolves when `work` does, or after `ms`. */
async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  let deadline: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (deadline = setTimeout(resolve, ms)))]);
  clearTimeout(deadline);
}

/** Joins the modules, and listens. "Inside the gateway" in docs/architecture.md says what each one does. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { webRoot, data, log, https, listen = DEFAULT_LISTEN, basePath = '/', limits, certificateFiles } = options;
  const { stallMs = STALL_MS } = options;
  const hosts = indexByName(options.hosts);
  checkTaskIds(options.tasks);
  const { audit, writer: auditWriter } = withErrorPrefix(options.configFile, () => {
    checkSettings(options, options.hosts);
    checkTaskRules(options);
    return auditLog(options.audit, log);
  });
  const accessControl = new AccessControl(options, log);
  const connectionLimits = new ConnectionLimits(limits, accessControl.providers.length > 0);
  const connections = new ConnectionRegistry(connectionLimits, { ...options.resume, stallMs });
  const metrics = new Metrics(connections, {
    hostNames: [...hosts.keys()],
    readers: options.metrics?.addresses,
    auditWriter,
  });
  auditConnections(connections, audit);
  const inspector = new Inspector(options.inspectThread);
  const library =
    data === undefined
      ? undefined
      : await Library.open(data, { bundledFolder: join(webRoot, 'demos'), inspector, log });

  const routes = [
    healthRoute(connections),
    metrics.route,
    ...hostRoutes(hosts, connections, options),
    ...(library ? libraryRoutes(library, audit, limits?.uploadBytes) : []),
    // This matches every path, so it stays last.
    staticFilesRoute(webRoot),
  ];

  function onRefused(request: IncomingMessage, cause: string, { user, host }: Call['subject']): void {
    const task = requestedTask(request, options.tasks)?.id;
    metrics.refused(cause);
    audit({ event: 'refused', user, host, task, ...addressesOf(request), cause });
  }

  const webSockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits?.messageBytes ?? MAX_MESSAGE_BYTES,
    autoPong: false,
    // The other subprotocol on offer is a token, which must not be sent back.
    handleProtocols: (offered) => ['greenroom', 'binary'].find((name) => offered.has(name)) ?? false,
  });
  const router = createRouter(routes, { ...options, stallMs, accessControl, webSockets, onRefused });
  const httpsServer = https && createHttpsServer({ ...https, ...ONLY_WEBSOCKETS }, router.request);
  const server = (httpsServer ?? createServer(ONLY_WEBSOCKETS, router.request)).on('upgrade', router.upgrade);
  // The server's own list lacks a client that is still in its TLS handshake, which may take two minutes.
  const sockets = new Set<Duplex>();
  server.on('connection', (socket: Duplex) => sockets.add(socket.on('close', () => sockets.delete(socket))));

  function renew(renewed: CertificateSettings): void {
    if (renewed.https) httpsServer?.setSecureContext(renewed.https);
    for (const host of renewed.hosts) hosts.set(host.name, host);
  }

  await once(server.listen({ port: options.port, host: listen, backlog: ACCEPT_BACKLOG }), 'listening');
  const address = formatAddress({ host: REACHED_AT[listen] ?? listen, port: (server.address() as AddressInfo).port });
  // Running out of file descriptors fails one accept, and must not end the connections that work.
  server.on('error', (error) => log?.warn({ detail: error.message }, 'A connection could not be accepted.'));
  const pings = setInterval(() => connections.ping(), (options.pingSeconds ?? PING_SECONDS) * 1000);
  const stopRenewing = certificateFiles && followRenewals(certificateFiles, renew, log);

  return {
    url: `${https ? 'https' : 'http'}://${address}${basePath}`,
    drain(seconds = options.drainSeconds ?? DRAIN_SECONDS): Promise<void> {
      connections.drain(seconds);
      return atMost(seconds * 1000, connections.emptied().then(router.changesDone));
    },
    async close(): Promise<void> {
      clearInterval(pings);
      stopRenewing?.();
      webSockets.close();
      connections.close();
      inspector.close();
      const closed = new Promise((resolve) => server.close(resolve));
      // A save that is being written gets its answer.
      const answered = router.changesDone().then(() => server.closeAllConnections());
      const done = Promise.all([closed, answered, connections.emptied()]);
      await atMost(STOP_GRACE_MS, done);
      for (const socket of sockets) socket.destroy();
      connections.destroy();
      await done;
      await auditWriter?.close();
    },
  };
}
