import { isLoopback, isLoopbackName } from '../access/addresses.ts';
import type { ProxySettings } from '../access/identity.ts';
import { EVERY } from '../access/rules.ts';
import type { Rule } from '../access/rules.ts';
import type { TokenSettings } from '../access/tokens.ts';
import type { Host } from '../hosts.ts';
import type { Limits } from '../connections/limits.ts';

/** What the config file says of the gateway itself, under the same names, and with its files read. */
export interface Settings {
  /** An IP address. Any but a loopback one needs `access`. */
  readonly listen?: string;
  /** Where the page is, if a proxy passes a sub-path on unchanged. It starts and ends with a slash. */
  readonly basePath?: string;
  /** The addresses that users open. Their names pass the Host check, and their origins count as the gateway's own. */
  readonly publicUrl?: readonly string[];
  /** PEM text. */
  readonly https?: { readonly cert: string; readonly key: string };
  readonly access?: { readonly open?: true; readonly proxy?: ProxySettings; readonly jwt?: TokenSettings };
  /** Without any, whoever is let in may do everything. */
  readonly rules?: readonly Rule[];
  /** Portals, which may open WebSockets, read hosts and demos, and frame the page. */
  readonly origins?: readonly string[];
  readonly limits?: Limits;
  /** A file, or '-' for standard output. */
  readonly audit?: string;
  /** Who may read /metrics. By default, this machine. */
  readonly metrics?: { readonly addresses: readonly string[] };
  /** How long a host's connection is held for a client that dropped. */
  readonly resume?: { readonly graceSeconds?: number };
  readonly pingSeconds?: number;
  /** How long users have to finish after SIGTERM. */
  readonly drainSeconds?: number;
}

export const DEFAULT_LISTEN = '127.0.0.1';

/** Says in which file or setting an error of `read` belongs, where that is known. */
export function within<Result>(place: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw place === undefined ? cause : new Error(`${place}: ${(cause as Error).message}`, { cause });
  }
}

function checkRule(rule: Rule, key: string, { access }: Settings, hosts: readonly Host[]): void {
  const { users = [], groups = [] } = rule;
  if (users.length + groups.length === 0) {
    throw new Error(`${key} is for nobody. Give it "users" or "groups"; "users": ["*"] is everyone who is let in.`);
  }
  if (!rule.hosts?.length && !rule.tasks?.length && !rule.demos) {
    throw new Error(`${key} allows nothing. Give it "hosts", "tasks" or "demos".`);
  }
  if (groups.includes(EVERY)) throw new Error(`${key}.groups cannot have "*". For everyone, use "users": ["*"].`);
  if (users.some((user) => user !== EVERY) && !access?.proxy && !access?.jwt) {
    throw new Error(`${key}.users names a user, but nobody signs in. Set access.proxy or access.jwt.`);
  }
  if (groups.length > 0 && !access?.proxy?.groupsHeader && !access?.jwt) {
    throw new Error(`${key}.groups names a group, but nobody has one. Set access.proxy.groupsHeader or access.jwt.`);
  }
  const names = hosts.map(({ name }) => name);
  const unknown = rule.hosts?.find((name) => name !== EVERY && !names.includes(name));
  if (unknown) throw new Error(`${key}.hosts has "${unknown}", which is no host. Use ${names.join(', ')} or "*".`);
}

/** Throws where settings do not fit together. It needs all hosts, and the command line may add some. */
export function checkSettings(settings: Settings, hosts: readonly Host[]): void {
  const { listen = DEFAULT_LISTEN, publicUrl = [], access, rules = [] } = settings;
  const outside = publicUrl.find((url) => !isLoopbackName(new URL(url).hostname));
  const exposure = isLoopback(listen) ? outside && `publicUrl is ${outside}` : `listen is ${listen}`;
  if (exposure && !access?.open && !access?.proxy && !access?.jwt) {
    throw new Error(
      `access is missing, and ${exposure}, so other machines could reach every host. ` +
        'Set access.proxy or access.jwt, or let everyone in with "access": { "open": true }.',
    );
  }
  rules.forEach((rule, index) => checkRule(rule, `rules[${index}]`, settings, hosts));
}
