import { createHmac } from 'node:crypto';

export const JWT = { secret: 'the secret of the test portal, 32+', issuer: 'portal', audience: 'greenroom' };

export const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;
const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');
const hmac = (secret: string) => (text: string) => createHmac('sha256', secret).update(text).digest();

/** A token as a portal makes it, signed without the library that checks it. A string signs as a shared secret. */
export function tokenFor(
  claims: object,
  signer: string | ((text: string) => Buffer) = JWT.secret,
  header: object = { alg: 'HS256' },
): string {
  const text = `${encode(header)}.${encode({ iss: JWT.issuer, aud: JWT.audience, exp: inSeconds(300), ...claims })}`;
  return `${text}.${(typeof signer === 'string' ? hmac(signer) : signer)(text).toString('base64url')}`;
}
