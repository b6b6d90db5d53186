import type { IncomingMessage, ServerResponse } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { amongAddresses, isLoopback, isLoopbackName } from '../access/addresses.ts';
import { Refused } from '../refused.ts';
import { hostNameOf } from '../access/sites.ts';
import { reply } from '../http/reply.ts';
import type { Settings } from '../config/settings.ts';

interface Traffic {
  readonly bytesToHost: number;
  readonly bytesFromHost: number;
}

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];

let processRegistry: Registry | undefined;

/** Its collectors run timers that cannot be stopped, so there is one set, started by the first reader. */
function processMetrics(): Promise<string> {
  if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
  return processRegistry.metrics();
}

/** Labels are names of hosts and causes. Both are few, and neither tells of a user. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #live = new Map<Traffic, { host: string; counted: Traffic }>();
  readonly #open = new Gauge(this.#metric('connections', 'Connections to a host, held ones included.', 'host'));
  readonly #opened = new Counter(this.#metric('connections_opened_total', 'Connections that a host took.', 'host'));
  readonly #closed = new Counter(
    this.#metric('connections_closed_total', 'Connections that ended or failed.', 'host', 'cause'),
  );
  readonly #bytes = new Counter(this.#metric('bytes_total', 'Bytes to and from a host.', 'host', 'direction'));
  readonly #refusals = new Counter(this.#metric('refusals_total', 'Requests that were turned away.', 'cause'));
  readonly #mayRead: (request: IncomingMessage) => boolean;

  constructor({ metrics }: Settings, hostNames: readonly string[]) {
    const isReader = metrics ? amongAddresses(metrics.addresses) : isLoopback;
    this.#mayRead = (request) =>
      isReader(request.socket.remoteAddress) &&
      // A proxy on a reader's machine would otherwise show them to all its visitors.
      !PROXY_HEADERS.some((header) => header in request.headers) &&
      (metrics !== undefined || isLoopbackName(hostNameOf(request)));
    for (const host of hostNames) {
      this.#open.set({ host }, 0);
      this.#opened.inc({ host }, 0);
    }
  }

  opened(traffic: Traffic, host: string): void {
    this.#live.set(traffic, { host, counted: { bytesToHost: 0, bytesFromHost: 0 } });
    this.#open.inc({ host });
    this.#opened.inc({ host });
  }

  closed(traffic: Traffic, host: string, cause: string): void {
    this.#countBytes(traffic);
    if (this.#live.delete(traffic)) this.#open.dec({ host });
    this.#closed.inc({ host, cause });
  }

  refused(cause: string): void {
    this.#refusals.inc({ cause });
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.#mayRead(request)) {
      const message = 'Read the metrics without a proxy, from this machine or from one of metrics.addresses.';
      throw new Refused(403, message, 'forbidden');
    }
    for (const traffic of this.#live.keys()) this.#countBytes(traffic);
    const parts = await Promise.all([this.#registry.metrics(), processMetrics()]);
    reply(response, 200, parts.join('\n').trimEnd(), this.#registry.contentType);
  }

  /** Done when someone asks, so that moving bytes costs only an addition. */
  #countBytes(traffic: Traffic): void {
    const entry = this.#live.get(traffic);
    if (!entry) return;
    const { host, counted } = entry;
    const { bytesToHost, bytesFromHost } = traffic;
    this.#bytes.inc({ host, direction: 'to_host' }, bytesToHost - counted.bytesToHost);
    this.#bytes.inc({ host, direction: 'from_host' }, bytesFromHost - counted.bytesFromHost);
    entry.counted = { bytesToHost, bytesFromHost };
  }

  #metric(
    name: string,
    help: string,
    ...labelNames: string[]
  ): ConstructorParameters<typeof Counter>[0] & ConstructorParameters<typeof Gauge>[0] {
    return { name: `greenroom_${name}`, help, labelNames, registers: [this.#registry] };
  }
}
