/** Speaks OpenID Connect to the company's provider. It is loaded only where `access.oidc` is set. */
import * as client from 'openid-client';
import { groupsIn, userIn } from '../access/claims.ts';
import type { Claims } from '../access/claims.ts';
import { fetchTrusting } from '../access/fetch-trusting.ts';
import type { OidcSettings } from '../access/oidc-settings.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';

/** What ties the provider's answer to the browser that asked. */
export interface AttemptChecks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

export interface Account {
  readonly subject: string;
  readonly user: string;
  readonly groups: string[];
}

const TIMEOUT_SECONDS = 10;
/** Short, so that a user is told of a provider that has gone down, and is not sent to it. */
const METADATA_KEPT_MS = 15_000;
const USUAL_SCOPES = ['openid', 'profile', 'email'];
const ADVICE = 'Try again, or tell your administrator.';

const unreachable = (): Refused =>
  new Refused(503, `The gateway cannot reach the sign-in service. ${ADVICE}`, 'no-provider');

/** For an answer that is not OAuth's, such as a load balancer's, the library gives the response as the cause. */
const statusOf = (error: Error): number | undefined =>
  (error as Partial<client.ResponseBodyError>).status ?? (error.cause as Partial<Response> | undefined)?.status;

/** The library's errors name the fault in their causes. The OAuth codes are the provider's own. */
function detailOf(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const { error: code, error_description: description } = error as Partial<client.ResponseBodyError>;
  const parts = [error.message, code, description, statusOf(error), detailOf(error.cause)];
  return parts.filter(Boolean).join(': ').slice(0, 500);
}

/** OpenID Connect Core, section 9: without a choice, the secret goes in the Authorization header. */
function authentication({ clientSecret, clientAuthentication }: OidcSettings): client.ClientAuth {
  return (server, ...rest) => {
    const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
    const isBasic = clientAuthentication ? clientAuthentication === 'basic' : takesBasic;
    return (isBasic ? client.ClientSecretBasic : client.ClientSecretPost)(clientSecret)(server, ...rest);
  };
}

function readableName(claims: Claims): string | undefined {
  // Some providers let a user enter any address, and send the flag as text.
  const email = String(claims.email_verified) === 'false' ? undefined : userIn(claims, 'email');
  return userIn(claims, 'preferred_username') ?? email ?? userIn(claims, 'sub');
}

/** Each method rejects with `Refused`, and logs the details for the administrator. */
export class Provider {
  readonly #settings: OidcSettings;
  readonly #log?: Log;
  readonly #fetch: client.CustomFetch;
  #discovered?: Promise<client.Configuration>;
  #discoverAgainAt = 0;
  #lastFault?: string;

  constructor(settings: OidcSettings, log?: Log) {
    this.#settings = settings;
    this.#log = log;
    this.#fetch = fetchTrusting(settings.ca);
  }

  async check(): Promise<void> {
    await this.#configuration();
  }

  /** `mustAsk` has the provider ask who the user is, even if it remembers. */
  async signInAddress(callback: URL, { state, nonce, verifier }: AttemptChecks, mustAsk: boolean): Promise<URL> {
    const configuration = await this.#configuration();
    // "groups" is no standard scope, and a provider that does not know it may refuse it.
    const groups = configuration.serverMetadata().scopes_supported?.filter((scope) => scope === 'groups') ?? [];
    const { scopes = [...USUAL_SCOPES, ...groups] } = this.#settings;
    return client.buildAuthorizationUrl(configuration, {
      redirect_uri: callback.href,
      scope: [...new Set(['openid', ...scopes])].join(' '),
      state,
      nonce,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(mustAsk && { prompt: 'login' }),
    });
  }

  /** Where a user signs out of the provider itself, if it has such a page and can be reached. */
  async signOutAddress(): Promise<URL | undefined> {
    const configuration = await this.#configuration().catch(() => undefined);
    return configuration?.serverMetadata().end_session_endpoint ? client.buildEndSessionUrl(configuration) : undefined;
  }

  /** `answer` is the callback's address, with the query that the provider gave it. */
  async accountOf(answer: URL, checks: AttemptChecks): Promise<Account> {
    const configuration = await this.#configuration();
    const claims = await this.#claimsOf(configuration, answer, checks).catch((error) => {
      throw this.#explain(error);
    });
    const names = this.#settings.claims ?? {};
    const user = names.user ? userIn(claims, names.user) : readableName(claims);
    if (user === undefined) {
      this.#log?.warn({ claims: Object.keys(claims) }, 'access.oidc.claims.user names a claim that a user lacks.');
      const fault = `The sign-in service sent no name for you in "${names.user}".`;
      throw new Refused(403, `${fault} Tell your administrator.`, 'no-identity');
    }
    if (Object.hasOwn(claims._claim_names ?? {}, names.groups ?? 'groups')) {
      this.#log?.warn({ user }, "The provider left out this user's groups, as too many. Have it send fewer.");
    }
    return { subject: String(claims.sub), user, groups: groupsIn(claims, names.groups) };
  }

  async #claimsOf(configuration: client.Configuration, answer: URL, checks: AttemptChecks): Promise<Claims> {
    const tokens = await client.authorizationCodeGrant(configuration, answer, {
      expectedState: checks.state,
      expectedNonce: checks.nonce,
      pkceCodeVerifier: checks.verifier,
    });
    const claims = tokens.claims()!;
    const { user = 'preferred_username', groups } = this.#settings.claims ?? {};
    const hasAll = userIn(claims, user) !== undefined && groupsIn(claims, groups).length > 0;
    if (hasAll || !configuration.serverMetadata().userinfo_endpoint) return claims;
    return { ...(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)), ...claims };
  }

  #explain(error: Error): Refused {
    this.#log?.warn({ detail: detailOf(error) }, 'A sign-in failed.');
    if (error instanceof client.AuthorizationResponseError) {
      const reason = `${error.error_description ?? error.error}`.slice(0, 300);
      return new Refused(403, `The sign-in service did not sign you in. It said: “${reason}”.`, 'sign-in-denied');
    }
    const status = statusOf(error) ?? 0;
    const isLate = (error as client.ClientError).code === 'OAUTH_TIMEOUT';
    if (error instanceof TypeError || isLate || status >= 500) return unreachable();
    if (status === 401 || (error as client.ResponseBodyError).error === 'invalid_client') {
      const fix = 'Ask your administrator to check "clientId" and "clientSecretFile".';
      return new Refused(503, `The sign-in service does not accept this gateway. ${fix}`, 'no-provider');
    }
    return new Refused(400, `The answer of the sign-in service is not valid, or was used. ${ADVICE}`, 'bad-callback');
  }

  #configuration(): Promise<client.Configuration> {
    if (performance.now() >= this.#discoverAgainAt) this.#discovered = undefined;
    return (this.#discovered ??= this.#discover());
  }

  async #discover(): Promise<client.Configuration> {
    const { issuer, clientId, clockToleranceSeconds = 30 } = this.#settings;
    this.#discoverAgainAt = Infinity;
    try {
      const metadata = { [client.clockTolerance]: clockToleranceSeconds };
      // The config allows plain HTTP on loopback only.
      const plain = issuer.startsWith('http:') ? [client.allowInsecureRequests] : [];
      const found = await client.discovery(new URL(issuer), clientId, metadata, authentication(this.#settings), {
        [client.customFetch]: this.#fetch,
        timeout: TIMEOUT_SECONDS,
        execute: [client.enableNonRepudiationChecks, ...plain],
      });
      if (this.#lastFault) this.#log?.info({ issuer }, 'The sign-in provider answers again.');
      this.#lastFault = undefined;
      this.#discoverAgainAt = performance.now() + METADATA_KEPT_MS;
      return found;
    } catch (error) {
      this.#discoverAgainAt = 0;
      const detail = detailOf(error);
      const fix = /certificate/i.test(detail) ? 'For a private CA, set access.oidc.ca.' : 'Check access.oidc.issuer.';
      const message = `The sign-in provider cannot be reached, so nobody can sign in until it can. ${fix}`;
      if (detail !== this.#lastFault) this.#log?.warn({ issuer, detail }, message);
      this.#lastFault = detail;
      throw unreachable();
    }
  }
}
