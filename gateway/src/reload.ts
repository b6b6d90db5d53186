/** Puts a changed config into effect while the gateway runs. */
import type { ReloadResult } from '@greenroom/gateway-client/protocol';
import type { Sender } from './access/access-control.ts';
import { DEFAULT_LISTEN } from './access/sites.ts';
import { limitLus } from './connections/lu-limits.ts';
import type { Connection, ConnectionRegistry } from './connections/registry.ts';
import type { CurrentSettings, GatewaySettings } from './current-settings.ts';
import type { Log } from './log.ts';

/** `by` is the administrator who asked. It never rejects: a faulty config is part of the result. */
export type Reload = (by?: Sender) => Promise<ReloadResult>;

interface ReloadOptions {
  /** Reads the config again. Rejects with what is wrong with it. */
  readonly readAgain?: () => Promise<GatewaySettings>;
  /** For the checks that cannot be made at once. Rejects in the same way. */
  readonly check?: (settings: GatewaySettings) => Promise<void>;
  readonly log?: Log;
}

const NO_CONFIG = 'The gateway was started without --config, so there is no file to read again.';
const CHANGED = 'The rules of this gateway have changed, and no longer let you';

/** These say where the gateway is and where it keeps things, so open pages could not follow a change. */
function keysThatNeedRestart(old: GatewaySettings, next: GatewaySettings): string[] {
  const differs = {
    listen: (old.listen ?? DEFAULT_LISTEN) !== (next.listen ?? DEFAULT_LISTEN),
    port: Boolean(next.port) && old.port !== next.port,
    basePath: (old.basePath ?? '/') !== (next.basePath ?? '/'),
    data: old.data !== next.data,
    https: !old.https !== !next.https,
  };
  return Object.entries(differs).flatMap(([key, isDifferent]) => (isDifferent ? key : []));
}

export function createReload(
  current: CurrentSettings,
  connections: ConnectionRegistry,
  { readAgain = () => Promise.reject(new Error(NO_CONFIG)), check, log }: ReloadOptions,
): Reload {
  /** Puts the connection under the new rules, and ends it if they refuse it. Returns whether they do. */
  function endIfRefused(connection: Connection): boolean {
    const { identity, host, task } = connection;
    const rights = current.accessControl.rightsOf(identity);
    if (!rights?.mayReach(host) || (task !== undefined && !rights.mayUseTask(task))) {
      connections.end(connection, 'forbidden', `${CHANGED} use this host. Ask your administrator.`);
    } else if (!limitLus(connection, rights.lusOn(host), connections)) {
      connections.end(connection, 'lu-forbidden', `${CHANGED} have this LU. Connect again to get yours.`);
    } else return false;
    return true;
  }

  async function apply(): Promise<ReloadResult> {
    const next = await readAgain();
    await check?.(next);
    const old = current.settings;
    const needsRestart = keysThatNeedRestart(old, next);
    // The new settings are checked together with the old values of these, since those stay in force.
    const kept = Object.fromEntries(needsRestart.map((key) => [key, old[key as keyof GatewaySettings]]));
    current.replace({ ...next, port: old.port, ...kept });
    return { needsRestart, ended: connections.live().filter(endIfRefused).length };
  }

  async function reload(by?: Sender): Promise<ReloadResult> {
    const result = await apply().catch(({ message }: Error): ReloadResult => ({ fault: message }));
    const { fault, needsRestart = [], ended } = result;
    if (fault) log?.warn({ detail: fault }, 'The config was not reloaded, and the old one stays.');
    else log?.info({ ended }, 'The config was reloaded.');
    if (needsRestart.length > 0) log?.warn(`A change of ${needsRestart.join(', ')} takes effect at the next start.`);
    current.audit({ event: 'reloaded', ...by, cause: fault && 'faulty-config' });
    return result;
  }

  // One at a time, so that an older reading of the file cannot replace a newer one.
  let last: Promise<ReloadResult> = Promise.resolve({});
  return (by) => (last = last.then(() => reload(by)));
}
