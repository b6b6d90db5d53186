import type { IncomingMessage } from 'node:http';
import { createRemoteJWKSet, customFetch, errors, jwtVerify } from 'jose';
import type { JWTVerifyGetKey } from 'jose';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { groupsIn, userIn } from './claims.ts';
import type { ClaimNames } from './claims.ts';
import { fetchTrusting } from './fetch-trusting.ts';
import type { Identity, IdentityProvider } from './identity.ts';

export interface TokenSettings {
  /** Either this or `jwksUrl`. */
  readonly secret?: string;
  readonly jwksUrl?: string;
  /** The authorities for `jwksUrl`, as PEM text. */
  readonly ca?: string;
  readonly issuer: string;
  readonly audience: string;
  /** The names of the claims, `sub` and `groups` by default. */
  readonly claims?: ClaimNames;
  readonly maxLifetimeSeconds?: number;
  /** How far the portal's clock may be from the gateway's. */
  readonly clockToleranceSeconds?: number;
}

/** Only one kind is allowed at a time, or else a public key could be passed off as a shared secret. */
const SECRET_ALGORITHMS = ['HS256', 'HS384', 'HS512'];
const KEY_ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const MAX_LIFETIME_SECONDS = 3600;
const CLOCK_TOLERANCE_SECONDS = 5;

function badToken(fault: string): Refused {
  const advice = "Open Greenroom from your portal again. If that does not help, tell the portal's administrator.";
  return new Refused(401, `Your sign-in was not accepted: its token ${fault}. ${advice}`, 'bad-token');
}

const CLAIM_FAULTS: Record<string, string> = {
  iss: 'is from another issuer',
  aud: 'is meant for another audience',
  exp: 'has no time of expiry',
  nbf: 'is not valid yet, so a clock may be wrong by more than access.jwt.clockToleranceSeconds',
};

/** In our own words, since those of the library may quote the token. */
function explain(error: unknown): Refused {
  if (error instanceof Refused) return error;
  if (error instanceof errors.JWTExpired) {
    return new Refused(401, 'Your sign-in has expired. Open Greenroom from your portal again.', 'expired-token');
  }
  if (error instanceof errors.JWTClaimValidationFailed) return badToken(CLAIM_FAULTS[error.claim] ?? 'has a bad claim');
  if (error instanceof errors.JOSEAlgNotAllowed) return badToken('is not signed with an algorithm that is allowed');
  if (error instanceof errors.JWKSMultipleMatchingKeys) return badToken('does not name its key');
  if (error instanceof errors.JWSSignatureVerificationFailed || error instanceof errors.JWKSNoMatchingKey) {
    return badToken('is not signed with a key that the gateway knows');
  }
  return badToken('cannot be read');
}

function portalKeys(url: string, ca?: string, log?: Log): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url), { [customFetch]: fetchTrusting(ca) });
  return (header, token) =>
    keys(header, token).catch((error: Error) => {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      const detail = (error.cause instanceof Error ? error.cause : error).message;
      const fix = /certificate/i.test(detail) ? ' For a private CA, set access.jwt.ca.' : '';
      log?.warn({ detail }, `access.jwt.jwksUrl gave no keys.${fix}`);
      const advice = 'Try again, or tell your administrator.';
      throw new Refused(503, `The gateway cannot get the keys to check your sign-in. ${advice}`, 'no-keys');
    });
}

/** The returned function says whose token it is, or rejects with `Refused`. */
export function tokenCheck(settings: TokenSettings, log?: Log): (token: string) => Promise<Identity> {
  const { secret, jwksUrl, ca, issuer, audience, claims, maxLifetimeSeconds = MAX_LIFETIME_SECONDS } = settings;
  const { clockToleranceSeconds: clockTolerance = CLOCK_TOLERANCE_SECONDS } = settings;
  const userClaim = claims?.user ?? 'sub';
  const key = jwksUrl ? portalKeys(jwksUrl, ca, log) : (): Uint8Array => Buffer.from(secret!);
  const algorithms = jwksUrl ? KEY_ALGORITHMS : SECRET_ALGORITHMS;
  const checks = { algorithms, issuer, audience, requiredClaims: ['exp'], clockTolerance };

  return async (token) => {
    const { payload } = await jwtVerify(token, key, checks).catch((error) => Promise.reject(explain(error)));
    const issued = Math.min(payload.iat ?? Infinity, Date.now() / 1000);
    if (payload.exp! - issued > maxLifetimeSeconds + clockTolerance) {
      throw badToken(`lasts longer than the ${maxLifetimeSeconds} seconds that access.jwt.maxLifetimeSeconds allows`);
    }
    const user = userIn(payload, userClaim);
    if (user === undefined) throw badToken(`names no user in "${userClaim}"`);
    return { user, groups: groupsIn(payload, claims?.groups) };
  };
}

/** A browser can set no header on a WebSocket, so there the token comes as a subprotocol. */
export function tokenOf({ headers }: IncomingMessage): string | undefined {
  const offered = /(?:^|,)\s*bearer\.([^\s,]+)/.exec(headers['sec-websocket-protocol'] ?? '');
  return (offered ?? /^Bearer +(\S+)$/i.exec(headers.authorization ?? ''))?.[1];
}

/** Takes the user and the groups from a token that a portal has signed. */
export function tokenProvider(settings: TokenSettings, log?: Log): IdentityProvider {
  const verify = tokenCheck(settings, log);
  return async (request) => {
    const token = tokenOf(request);
    if (!token) throw new Refused(401, 'You are not signed in. Open Greenroom from your portal.', 'no-token');
    return verify(token);
  };
}
