import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { identityCheck } from './identity.ts';
import type { Refused } from '../refused.ts';
import { defaultRules, Rights } from './rules.ts';
import type { Identity, Rule } from './rules.ts';
import { siteCheck } from './sites.ts';
import type { Site } from './sites.ts';
import type { Warn } from './tokens.ts';
import { auditLog } from '../monitoring/audit.ts';
import type { Audit, AuditEntry } from '../monitoring/audit.ts';
import type { BridgeListener } from '../bridge/bridge.ts';
import { Places } from '../connections/limits.ts';
import { Metrics } from '../monitoring/metrics.ts';
import type { Settings } from '../config/settings.ts';

type Who = Pick<AuditEntry, 'user' | 'address' | 'forwardedFor'>;

export interface Visitor {
  readonly identity: Identity;
  readonly rights: Rights;
  readonly who: Who;
}

function whereFrom({ socket, headers }: IncomingMessage): Who {
  // The last address is the one that the nearest proxy saw.
  const last = String(headers['x-forwarded-for']).split(',').pop()!.trim();
  return { address: socket.remoteAddress, forwardedFor: isIP(last) && !last.includes('%') ? last : undefined };
}

/** Decides who comes in, and keeps the record of it. Each check throws `Refused`. */
export class Door {
  readonly siteOf: (request: IncomingMessage) => Site;
  readonly audit: Audit;
  readonly metrics: Metrics;
  readonly #identify: (request: IncomingMessage) => Promise<Identity>;
  readonly #rules: readonly Rule[];
  readonly #places: Places;

  constructor(settings: Settings, hostNames: readonly string[], warn: Warn) {
    this.siteOf = siteCheck(settings);
    this.audit = auditLog(settings.audit, warn);
    this.metrics = new Metrics(settings, hostNames);
    this.#identify = identityCheck(settings, warn);
    this.#rules = settings.rules ?? defaultRules(settings.access !== undefined);
    this.#places = new Places(settings.limits, Boolean(settings.access?.proxy ?? settings.access?.jwt));
  }

  async visitorOf(request: IncomingMessage): Promise<Visitor> {
    const identity = await this.#identify(request);
    return { identity, rights: new Rights(identity, this.#rules), who: { user: identity.user, ...whereFrom(request) } };
  }

  /** Takes a place for a new connection. The listener frees it, so it must be given to a bridge. */
  admit({ who }: Visitor, host: string, task?: string): BridgeListener {
    const free = this.#places.take(who.user ?? who.address ?? '');
    const connection = randomUUID();
    const start = performance.now();
    return {
      opened: (bridge) => {
        this.metrics.opened(bridge, host);
        this.audit({ event: 'opened', ...who, host, task, connection });
      },
      closed: (bridge, cause) => {
        free();
        this.metrics.closed(bridge, host, cause);
        const { bytesToHost, bytesFromHost } = bridge;
        const seconds = Math.round((performance.now() - start) / 1000);
        this.audit({ event: 'closed', ...who, host, task, connection, cause, seconds, bytesToHost, bytesFromHost });
      },
    };
  }

  recordRefusal(request: IncomingMessage, { cause }: Refused, known: Pick<AuditEntry, 'user' | 'host' | 'task'>): void {
    this.metrics.refused(cause);
    this.audit({ event: 'refused', ...known, ...whereFrom(request), cause });
  }
}
