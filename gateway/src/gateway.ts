import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { formatAddress } from '@greenroom/host-socket';
import { addressesOf } from './access/access-control.ts';
import { DEFAULT_LISTEN } from './access/sites.ts';
import { adminRoutes } from './admin/routes.ts';
import type { ConnectOptions } from './bridge/bridge.ts';
import { followRenewals } from './config/renewal.ts';
import { ConnectionRegistry } from './connections/registry.ts';
import { hostRoutes } from './connections/routes.ts';
import { checkTaskIds, requestedTask } from './connections/tasks.ts';
import type { Task } from './connections/tasks.ts';
import { enforceTimeLimits } from './connections/time-limits.ts';
import { CurrentSettings } from './current-settings.ts';
import type { GatewaySettings } from './current-settings.ts';
import type { Call } from './http/route.ts';
import { createRouter } from './http/router.ts';
import { staticFilesRoute } from './http/static-files.ts';
import { ONLY_WEBSOCKETS } from './http/upgrades.ts';
import { Inspector } from './library/inspector.ts';
import { Library } from './library/library.ts';
import { libraryRoutes } from './library/routes.ts';
import { auditConnections } from './monitoring/audit.ts';
import { healthRoute } from './monitoring/health.ts';
import { Metrics } from './monitoring/metrics.ts';
import { checkMacros, macroRoute } from './profiles/macros.ts';
import { ownReader, ownRoute } from './profiles/own-routes.ts';
import { OwnStore } from './profiles/own-store.ts';
import { sendChangedProfiles } from './profiles/updates.ts';
import { createReload } from './reload.ts';
import type { Reload } from './reload.ts';
import { followReplicaSettings } from './replicas/follow.ts';
import { Replicas } from './replicas/replicas.ts';
import { signInRoutes } from './sign-in/routes.ts';

export interface GatewayOptions extends GatewaySettings, ConnectOptions {
  /** The file that the settings came from, to name in a mistake. */
  readonly configFile?: string;
  /** Gives the settings as they are now, for `reload`. Rejects with what is wrong with them. */
  readonly readAgain?: () => Promise<GatewaySettings>;
  readonly tasks?: readonly Task[];
  /** The folder of the built page. */
  readonly webRoot: string;
  /** The built `library/inspect-thread.ts`. Without it, even a large script is read on the thread that relays. */
  readonly inspectThread?: string;
  /** How long an upload, a download, or a host that is given a client's last bytes may make no progress. */
  readonly stallMs?: number;
}

export interface Gateway {
  /** The address of the page. It ends with a slash. */
  readonly url: string;
  readonly reload: Reload;
  /** Takes no new connection, and warns every client. Resolves once all have left and all saves are done, or after this long. Then `close`. */
  drain(seconds?: number): Promise<void>;
  /** Tells every client why, and resolves once all are gone. */
  close(): Promise<void>;
}

/** Well inside the minute after which nginx and most load balancers drop a quiet connection. */
const PING_SECONDS = 20;
/** With the time to stop, this is inside the ten seconds that Docker waits before it kills. */
const DRAIN_SECONDS = 5;
/** How long clients and hosts have to take their last bytes, and saves have to finish, when the gateway stops. */
const STOP_GRACE_MS = 2000;
const STALL_MS = 30_000;
/** With Node's default of 511, some clients wait for seconds when many connect at once. */
const ACCEPT_BACKLOG = 4096;
/** A proxy may name 200 groups in one header, for which Node's 16 KB are too few. */
const SERVER_OPTIONS = { ...ONLY_WEBSOCKETS, maxHeaderSize: 64 * 1024 };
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
  const { webRoot, data, log, https, listen = DEFAULT_LISTEN, basePath = '/', stallMs = STALL_MS } = options;
  checkTaskIds(options.tasks);
  const current = new CurrentSettings(options, options);
  const { audit } = current;
  const connections = new ConnectionRegistry(stallMs);
  current.follow(({ settings, accessControl }) => connections.configure(settings, accessControl.usersSignIn));
  enforceTimeLimits(current, connections);
  sendChangedProfiles(current, connections);
  const replicas = new Replicas(data, log);
  const metrics = new Metrics(connections, current);
  auditConnections(connections, audit);
  const inspector = new Inspector(options.inspectThread);
  const bundledFolder = join(webRoot, 'demos');
  const library = data === undefined ? undefined : await Library.open(data, { bundledFolder, inspector, log });
  const ownStore = data === undefined ? undefined : new OwnStore(data, log);
  const macros = { library, bundledFolder, configFile: options.configFile, log };
  await checkMacros(options, macros);
  const reload = createReload(current, connections, { ...options, check: (next) => checkMacros(next, macros) });

  const routes = [
    healthRoute(connections),
    metrics.route,
    ...signInRoutes(current, connections, log),
    ...hostRoutes(current, connections, options, ownReader(ownStore, log)),
    macroRoute(current, macros),
    ...(ownStore ? [ownRoute(ownStore)] : []),
    ...adminRoutes({ current, connections, replicas, reload }),
    ...(library ? libraryRoutes(library, audit, () => current.settings.limits?.uploadBytes) : []),
    // This matches every path, so it stays last.
    staticFilesRoute(webRoot),
  ];

  function onRefused(request: IncomingMessage, cause: string, { user, host }: Call['subject']): void {
    const task = requestedTask(request, options.tasks)?.id;
    metrics.refused(cause);
    audit({ event: 'refused', user, host, task, ...addressesOf(request), cause });
  }

  const router = createRouter(routes, current, { log, stallMs, onRefused });
  const httpsServer = https && createHttpsServer({ ...https, ...SERVER_OPTIONS }, router.request);
  const server = (httpsServer ?? createServer(SERVER_OPTIONS, router.request)).on('upgrade', router.upgrade);
  // The server's own list lacks a client that is still in its TLS handshake, which may take two minutes.
  const sockets = new Set<Duplex>();
  server.on('connection', (socket: Duplex) => sockets.add(socket.on('close', () => sockets.delete(socket))));

  await once(server.listen({ port: options.port, host: listen, backlog: ACCEPT_BACKLOG }), 'listening');
  const { port } = server.address() as AddressInfo;
  const address = formatAddress({ host: REACHED_AT[listen] ?? listen, port });
  // Running out of file descriptors fails one accept, and must not end the connections that work.
  server.on('error', (error) => log?.warn({ detail: error.message }, 'A connection could not be accepted.'));

  current.keep(
    ({ pingSeconds = PING_SECONDS }) => pingSeconds,
    (seconds) => {
      const pings = setInterval(() => connections.ping(), seconds * 1000);
      return () => clearInterval(pings);
    },
  );
  current.keep(
    ({ certificateFiles }) => certificateFiles,
    (files) => files && followRenewals(files, (renewed) => current.renew(renewed), log),
  );
  current.follow(({ settings }) => settings.https && httpsServer?.setSecureContext(settings.https));
  replicas.nameAfter({ host: listen, port });
  await followReplicaSettings(current, replicas);

  return {
    url: `${https ? 'https' : 'http'}://${address}${basePath}`,
    reload,
    drain(seconds = current.settings.drainSeconds ?? DRAIN_SECONDS): Promise<void> {
      connections.drain(seconds);
      return atMost(seconds * 1000, connections.emptied().then(router.changesDone));
    },
    async close(): Promise<void> {
      current.stop();
      router.stopUpgrades();
      connections.close();
      inspector.close();
      const left = replicas.leave();
      const closed = new Promise((resolve) => server.close(resolve));
      // A save that is being written gets its answer.
      const answered = router.changesDone().then(() => server.closeAllConnections());
      const done = Promise.all([closed, answered, left, connections.emptied()]);
      await atMost(STOP_GRACE_MS, done);
      for (const socket of sockets) socket.destroy();
      connections.destroy();
      await done;
      await current.auditLog.writer?.close();
    },
  };
}
