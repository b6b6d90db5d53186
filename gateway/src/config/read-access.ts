/** Turns the config's `access` into settings, with the secrets and certificates that it names. */
import { readCertificates } from '@greenroom/host-socket';
import type { OidcSettings } from '../access/oidc-settings.ts';
import type { TokenSettings } from '../access/tokens.ts';
import { readSecret } from './files.ts';
import type { Load } from './files.ts';
import type { AccessEntry } from './schema.ts';
import type { Settings } from './settings.ts';

/** RFC 7518, section 3.2: a key is at least as long as the hash. */
const SHORTEST_SECRET_BYTES = 32;

function jwtOf({ secretFile, secretEnv, ca, ...checks }: NonNullable<AccessEntry['jwt']>, load: Load): TokenSettings {
  if ([secretFile, secretEnv, checks.jwksUrl].filter(Boolean).length !== 1) {
    throw new Error('access.jwt needs one key. Give exactly one of "secretFile", "secretEnv" and "jwksUrl".');
  }
  if (checks.jwksUrl) return { ...checks, ca: ca && load('access.jwt.ca', ca, readCertificates) };
  if (ca) throw new Error('access.jwt.ca is for "jwksUrl", and a shared secret needs none. Remove it.');
  const key = `access.jwt.${secretFile ? 'secretFile' : 'secretEnv'}`;
  const secret = secretFile ? load(key, secretFile, readSecret) : process.env[secretEnv!]?.trim();
  if (secret === undefined) throw new Error(`${key} names a variable that is not set. Set it for the gateway.`);
  if (Buffer.byteLength(secret) < SHORTEST_SECRET_BYTES) {
    const fix = 'Make one with "openssl rand -base64 32".';
    throw new Error(`${key} gives a secret of less than ${SHORTEST_SECRET_BYTES} bytes, which can be guessed. ${fix}`);
  }
  return { ...checks, secret };
}

function oidcOf({ clientSecretFile, ca, ...plain }: NonNullable<AccessEntry['oidc']>, load: Load): OidcSettings {
  const key = 'access.oidc.clientSecretFile';
  const clientSecret = load(key, clientSecretFile, readSecret);
  if (!/^.+$/.test(clientSecret)) throw new Error(`${key} must hold one line: the secret that the provider gave.`);
  return { ...plain, clientSecret, ca: ca && load('access.oidc.ca', ca, readCertificates) };
}

export function accessOf({ open, proxy, jwt, oidc }: AccessEntry, load: Load): Settings['access'] {
  const signsIn = proxy ?? jwt ?? oidc;
  if (!open && !signsIn) throw new Error('access is empty. Give it "oidc", "proxy" or "jwt", or "open": true.');
  if (open && signsIn) throw new Error('access.open allows everyone. Remove it, or remove "oidc", "proxy" and "jwt".');
  if (proxy?.addresses.length === 0) throw new Error("access.proxy.addresses is empty. Add the proxy's address.");
  return { open, proxy, jwt: jwt && jwtOf(jwt, load), oidc: oidc && oidcOf(oidc, load) };
}
