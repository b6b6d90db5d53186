import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { Log } from '../log.ts';
import { identify } from './identity.ts';
import type { Identity, IdentityProvider } from './identity.ts';
import type { OidcSettings } from './oidc-settings.ts';
import { proxyProvider } from './proxy.ts';
import type { ProxySettings } from './proxy.ts';
import { defaultRules, Rights } from './rules.ts';
import type { Rule } from './rules.ts';
import { siteCheck } from './sites.ts';
import type { Site, SiteSettings } from './sites.ts';
import { tokenOf, tokenProvider } from './tokens.ts';
import type { TokenSettings } from './tokens.ts';

export interface AccessSettings extends SiteSettings {
  readonly access?: {
    readonly open?: true;
    readonly proxy?: ProxySettings;
    readonly jwt?: TokenSettings;
    readonly oidc?: OidcSettings;
  };
  /** Without any, everyone who has access may do everything. */
  readonly rules?: readonly Rule[];
}

export const hasSignIn = ({ access }: AccessSettings): boolean => Boolean(access?.proxy ?? access?.jwt ?? access?.oidc);

/** Who sent a request, and from where, as the audit log records it. */
export interface Sender {
  readonly user?: string;
  readonly address?: string;
  readonly forwardedFor?: string;
}

export interface Caller {
  readonly sender: Sender;
  readonly identity: Identity;
  readonly rights: Rights;
}

export function addressesOf({ socket, headers }: IncomingMessage): Omit<Sender, 'user'> {
  // The last address is the one that the nearest proxy saw.
  const last = String(headers['x-forwarded-for']).split(',').pop()!.trim();
  return { address: socket.remoteAddress, forwardedFor: isIP(last) && !last.includes('%') ? last : undefined };
}

/** Finds out which site and which user a request comes from. Each check throws `Refused`. */
export class AccessControl {
  readonly siteOf: (request: IncomingMessage) => Site;
  readonly providers: readonly IdentityProvider[];
  readonly #rules: readonly Rule[];

  /** `byCookie` is the built-in sign-in, where that is set. */
  constructor(settings: AccessSettings, log?: Log, byCookie?: IdentityProvider) {
    const { proxy, jwt } = settings.access ?? {};
    const byToken = jwt && tokenProvider(jwt, log);
    // A token that is refused must not give way to the cookie, which may be another user's.
    const byEither: IdentityProvider | undefined =
      byToken && byCookie ? (request) => (tokenOf(request) ? byToken : byCookie)(request) : (byToken ?? byCookie);
    // The proxy goes first, since it may pass on a token of its own, which is not meant for us.
    this.providers = [proxy && proxyProvider(proxy), byEither].filter((one) => one !== undefined);
    this.siteOf = siteCheck(settings);
    this.#rules = settings.rules ?? defaultRules(settings.access !== undefined);
  }

  get usersSignIn(): boolean {
    return this.providers.length > 0;
  }

  /** For someone who was let in earlier. Undefined if they did not sign in, and must now. */
  rightsOf(identity: Identity): Rights | undefined {
    return this.usersSignIn && identity.user === undefined ? undefined : new Rights(identity, this.#rules);
  }

  async callerOf(request: IncomingMessage): Promise<Caller> {
    const identity = await identify(request, this.providers);
    return {
      sender: { user: identity.user, ...addressesOf(request) },
      identity,
      rights: new Rights(identity, this.#rules),
    };
  }
}
