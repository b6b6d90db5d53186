import type { LogonRecipe } from '@greenroom/automation/autologon';
import { parseAddress } from '@greenroom/host-socket';
import type { Address, TlsSettings } from '@greenroom/host-socket';
import type { HostInfo, ConnectedMessage } from '@greenroom/gateway-client/protocol';
import type { HostLabel } from '@greenroom/profile';
import { HOST_SWITCHES, switchesOf } from '@greenroom/tn3270';

/** A host that the gateway may connect to. */
export interface Host extends Address, Omit<HostInfo, 'tls' | 'profile'> {
  readonly label?: HostLabel;
  readonly tls?: TlsSettings;
  readonly logon?: LogonRecipe;
}

/** A name needs no escaping in a link. */
export const HOST_NAME = /^[A-Za-z0-9][\w.-]{0,63}$/;
export const HOST_NAME_RULE =
  'up to 64 letters, digits, dots, hyphens and underscores, starting with a letter or digit';

/** `L:` is how x3270 asks for TLS. */
const TLS_PREFIX = /^\s*(?:tls:\/\/|L:(?!\d+\s*$))/i;

/** Reads `HOST:PORT`, or `tls://HOST:PORT` for TLS. */
export function parseTarget(text: string): Pick<Host, 'host' | 'port' | 'tls'> {
  return { ...parseAddress(text.replace(TLS_PREFIX, '')), tls: TLS_PREFIX.test(text) ? {} : undefined };
}

/** Reads the `NAME=HOST:PORT` of a command line. */
export function parseHostOption(text: string): Host {
  const equals = text.indexOf('=');
  if (equals < 0) throw new Error(`The host ${JSON.stringify(text)} has no name. Write NAME=HOST:PORT.`);
  const name = text.slice(0, equals);
  if (!HOST_NAME.test(name)) throw new Error(`${JSON.stringify(name)} cannot name a host. Use ${HOST_NAME_RULE}.`);
  return { name, ...parseTarget(text.slice(equals + 1)) };
}

export function indexByName(hosts: readonly Host[]): Map<string, Host> {
  const index = new Map<string, Host>();
  for (const host of hosts) {
    if (index.has(host.name)) throw new Error(`Two hosts are named "${host.name}". Rename one of them.`);
    index.set(host.name, host);
  }
  return index;
}

/** Lists what may be shown, so that a setting added to `Host` stays private. */
export function publicInfo(host: Host): HostInfo {
  const { name, description, tls, model, codePage, lu } = host;
  return {
    name,
    description,
    tls: tls !== undefined,
    model,
    codePage,
    lu,
    onlyTheseLus: host.onlyTheseLus,
    ...switchesSetFor(host),
  };
}

/** Undefined where the host has none. */
export function switchesSetFor(host: Host): ConnectedMessage['switches'] {
  if (host.onlyTheseLus) return { ...switchesOf(host), lu: host.lu };
  return HOST_SWITCHES.some((name) => host[name] !== undefined) ? switchesOf(host) : undefined;
}
