import type { IncomingMessage, ServerResponse } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { addressMatcher, isLoopback, isLoopbackName } from '../access/addresses.ts';
import { isForwarded } from '../access/locality.ts';
import { hostNameOf } from '../access/sites.ts';
import type { Connection, ConnectionRegistry } from '../connections/registry.ts';
import type { CurrentSettings } from '../current-settings.ts';
import { reply } from '../http/reply.ts';
import type { Route } from '../http/route.ts';
import { Refused } from '../refused.ts';

type Definition = ConstructorParameters<typeof Counter>[0] & ConstructorParameters<typeof Gauge>[0];

/** By default, only this machine may read the metrics. */
function mayRead(request: IncomingMessage, readers?: readonly string[]): boolean {
  return (
    (readers ? addressMatcher(readers) : isLoopback)(request.socket.remoteAddress) &&
    // A proxy on a reader's machine would otherwise show them to all its users.
    !isForwarded(request) &&
    (readers !== undefined || isLoopbackName(hostNameOf(request)))
  );
}

let processRegistry: Registry | undefined;

/** Its collectors run timers that cannot be stopped, so there is one set, started by the first reader. */
function processMetrics(): Promise<string> {
  if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
  return processRegistry.metrics();
}

/** Labels are only names of hosts and causes, so they are few, and identify no user. */
export class Metrics {
  readonly route: Route = {
    path: /^\/metrics$/,
    isProbe: true,
    handle: ({ request }, response) => this.#answer(request, response),
  };
  readonly #registry = new Registry();
  readonly #open = new Gauge(this.#define('connections', 'Connections that count against the limit.', 'host'));
  readonly #held = new Gauge(this.#define('connections_held', 'Those of them that have no client.', 'host'));
  readonly #unaudited = new Gauge(this.#define('audit_lines_unwritten', 'Audit lines that wait or were dropped.'));
  readonly #opened = new Counter(this.#define('connections_opened_total', 'Connections that a host accepted.', 'host'));
  readonly #closed = new Counter(
    this.#define('connections_closed_total', 'Connections that ended or failed.', 'host', 'cause'),
  );
  readonly #bytes = new Counter(this.#define('bytes_total', 'Bytes to and from a host.', 'host', 'direction'));
  readonly #refusals = new Counter(this.#define('refusals_total', 'Requests that were refused.', 'cause'));
  /** For each open connection, how many of its bytes are in `#bytes` already. */
  readonly #counted = new Map<Connection, [toHost: number, fromHost: number]>();
  readonly #connections: ConnectionRegistry;
  readonly #current: CurrentSettings;

  constructor(connections: ConnectionRegistry, current: CurrentSettings) {
    this.#connections = connections;
    this.#current = current;
    current.follow(({ hosts }) => hosts.forEach((_, host) => this.#opened.inc({ host }, 0)));
    connections.on('opened', (connection) => {
      this.#counted.set(connection, [0, 0]);
      this.#opened.inc({ host: connection.host });
    });
    connections.on('refused', (_, cause) => this.refused(cause));
    connections.on('closed', (connection, cause) => {
      this.#countBytes(connection);
      this.#counted.delete(connection);
      this.#closed.inc({ host: connection.host, cause });
    });
  }

  refused(cause: string): void {
    this.#refusals.inc({ cause });
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!mayRead(request, this.#current.settings.metrics?.addresses)) {
      const message = 'Read the metrics without a proxy, from this machine or from one of metrics.addresses.';
      throw new Refused(403, message, 'forbidden');
    }
    for (const connection of this.#counted.keys()) this.#countBytes(connection);
    this.#setGauges();
    const parts = await Promise.all([this.#registry.metrics(), processMetrics()]);
    reply(response, 200, parts.join('\n').trimEnd(), this.#registry.contentType);
  }

  #setGauges(): void {
    for (const gauge of [this.#open, this.#held]) {
      gauge.reset();
      for (const host of this.#current.hosts.keys()) gauge.set({ host }, 0);
    }
    for (const { host, bridge } of this.#connections.all.values()) {
      this.#open.inc({ host });
      if (!bridge.client) this.#held.inc({ host });
    }
    this.#unaudited.set(this.#current.auditLog.writer?.unwritten ?? 0);
  }

  /** This runs only when the metrics are read or a connection closes, so that relaying costs just an addition. */
  #countBytes(connection: Connection): void {
    const counted = this.#counted.get(connection);
    if (!counted) return;
    const { host, bridge } = connection;
    this.#bytes.inc({ host, direction: 'to_host' }, bridge.bytesToHost - counted[0]);
    this.#bytes.inc({ host, direction: 'from_host' }, bridge.bytesFromHost - counted[1]);
    this.#counted.set(connection, [bridge.bytesToHost, bridge.bytesFromHost]);
  }

  #define(name: string, help: string, ...labelNames: string[]): Definition {
    return { name: `greenroom_${name}`, help, labelNames, registers: [this.#registry] };
  }
}
