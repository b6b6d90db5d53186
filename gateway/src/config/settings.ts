import { isLoopback, isLoopbackName } from '../access/addresses.ts';
import { hasSignIn } from '../access/access-control.ts';
import type { AccessSettings } from '../access/access-control.ts';
import { EVERY, USER_PLACEHOLDER } from '../access/rules.ts';
import type { Rule } from '../access/rules.ts';
import { DEFAULT_LISTEN } from '../access/sites.ts';
import type { Limits } from '../connections/limits.ts';
import type { Host } from '../hosts.ts';

/** What the config file says of the gateway itself, under the same names, and with its files read. */
export interface Settings extends AccessSettings {
  /** Where the page is, if a proxy passes a sub-path on unchanged. It starts and ends with a slash. */
  readonly basePath?: string;
  readonly limits?: Limits;
  /** A file, or '-' for standard output. */
  readonly audit?: string;
  /** Who may read /metrics. By default, this machine. */
  readonly metrics?: { readonly addresses: readonly string[] };
  /** How long a host's connection is held for a client that dropped. */
  readonly resume?: { readonly graceSeconds?: number };
  /** The range of addresses in which replicas on different machines reach each other. */
  readonly replicas?: { readonly network: string };
  readonly pingSeconds?: number;
  /** How long users have to finish after SIGTERM. */
  readonly drainSeconds?: number;
}

/** Puts the name of a file or setting, if there is one, in front of any error that `read` throws. */
export function withErrorPrefix<Result>(prefix: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw prefix === undefined ? cause : new Error(`${prefix}: ${(cause as Error).message}`, { cause });
  }
}

function checkRule(rule: Rule, key: string, { access }: Settings, hosts: readonly Host[]): void {
  const { users = [], groups = [] } = rule;
  if (users.length + groups.length === 0) {
    throw new Error(`${key} applies to nobody. Give it "users" or "groups"; "users": ["*"] means every user.`);
  }
  if (!rule.hosts?.length && !rule.tasks?.length && !rule.demos && !rule.admin) {
    throw new Error(`${key} allows nothing. Give it "hosts", "tasks", "demos" or "admin".`);
  }
  const limit = (['lu', 'idleSeconds', 'sessionSeconds'] as const).find((name) => rule[name] !== undefined);
  if (limit && !rule.hosts?.length) throw new Error(`${key}.${limit} holds on the rule's hosts, so give it "hosts".`);
  if (rule.lu?.some((name) => name.match(USER_PLACEHOLDER)) && (!access || access.open)) {
    throw new Error(`${key}.lu has {user}, but nobody signs in. Set up sign-in in "access".`);
  }
  if (groups.includes(EVERY)) throw new Error(`${key}.groups cannot have "*". For everyone, use "users": ["*"].`);
  if (users.some((user) => user !== EVERY) && !hasSignIn({ access })) {
    throw new Error(`${key}.users names a user, but nobody signs in. Set access.oidc, access.proxy or access.jwt.`);
  }
  if (groups.length > 0 && !access?.proxy?.groupsHeader && !access?.jwt && !access?.oidc) {
    throw new Error(
      `${key}.groups names a group, but the gateway is not told users' groups. Set access.proxy.groupsHeader, access.oidc or access.jwt.`,
    );
  }
  const names = hosts.map(({ name }) => name);
  const unknown = rule.hosts?.find((name) => name !== EVERY && !names.includes(name));
  if (unknown) throw new Error(`${key}.hosts has "${unknown}", which is not a host. Use ${names.join(', ')} or "*".`);
}

/** Throws where settings do not fit together. It needs all hosts, and the command line may add some. */
export function checkSettings(settings: Settings, hosts: readonly Host[]): void {
  const { listen = DEFAULT_LISTEN, publicUrl = [], access, rules = [] } = settings;
  const outside = publicUrl.find((url) => !isLoopbackName(new URL(url).hostname));
  const exposure = isLoopback(listen) ? outside && `publicUrl is ${outside}` : `listen is ${listen}`;
  if (exposure && !access?.open && !hasSignIn(settings)) {
    throw new Error(
      `access is missing, and ${exposure}, so other machines could reach every host. ` +
        'Set access.oidc, access.proxy or access.jwt, or allow everyone with "access": { "open": true }.',
    );
  }
  rules.forEach((rule, index) => checkRule(rule, `rules[${index}]`, settings, hosts));
}
