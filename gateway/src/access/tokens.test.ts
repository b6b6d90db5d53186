import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { describeWith } from '../../../tests/support/describe-with.ts';
import { listen, refusingPort } from '../../../tests/support/servers.ts';
import { inSeconds, JWT, tokenFor } from '../../../tests/support/tokens.ts';
import { tokenCheck } from './tokens.ts';

const sub = 'TSO001';
const check = (token: string, settings = {}) => tokenCheck({ ...JWT, ...settings })(token);

test('a token gives the user and the groups, from the claims that are named', async () => {
  expect(await check(tokenFor({ sub, groups: ['clerks', 7] }))).toEqual({ user: sub, groups: ['clerks'] });
  expect(await check(tokenFor({ sub: 4711, groups: 'clerks' }))).toEqual({ user: '4711', groups: ['clerks'] });
  const claims = { user: 'https://example.com/id', groups: 'realm.roles' };
  const token = tokenFor({ sub, [claims.user]: 'TSO002', realm: { roles: ['authors'] } });
  expect(await check(token, { claims })).toEqual({ user: 'TSO002', groups: ['authors'] });
});

test.each([
  ['has expired', () => tokenFor({ sub, exp: inSeconds(-10) })],
  ['has no time of expiry', () => tokenFor({ sub, exp: undefined })],
  ['3600 seconds that access.jwt.maxLifetimeSeconds allows', () => tokenFor({ sub, exp: inSeconds(4000) })],
  ['lasts longer than the 3600 seconds', () => tokenFor({ sub, iat: inSeconds(-4000) })],
  ['lasts longer than the 3600 seconds', () => tokenFor({ sub, iat: inSeconds(4000), exp: inSeconds(4100) })],
  ['is not valid yet', () => tokenFor({ sub, nbf: inSeconds(200) })],
  ['another issuer', () => tokenFor({ sub, iss: 'elsewhere' })],
  ['another audience', () => tokenFor({ sub, aud: undefined })],
  ['names no user in "sub"', () => tokenFor({})],
  ['not signed with a key that the gateway knows', () => tokenFor({ sub }, 'another secret')],
  ['not signed with an algorithm that is allowed', () => tokenFor({ sub }, () => Buffer.of(), { alg: 'none' })],
  ['cannot be read', () => 'undefined'],
])('a token is refused with "%s"', async (words, token) => {
  await expect(check(token())).rejects.toMatchObject({ status: 401, message: expect.stringContaining(words) });
});

test("the portal's public keys are fetched once, and never serve as a shared secret", async () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const keys = JSON.stringify({ keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'one' }] });
  const portal = await listen((socket) => socket.once('data', () => socket.end(`HTTP/1.0 200 OK\r\n\r\n${keys}`)));
  onTestFinished(portal.close);
  const verify = tokenCheck({ ...JWT, secret: undefined, jwksUrl: `http://127.0.0.1:${portal.port}/` });
  const signed = (kid: string) =>
    tokenFor({ sub }, (text) => sign('sha256', Buffer.from(text), privateKey), { alg: 'RS256', kid });

  expect(await verify(signed('one'))).toMatchObject({ user: sub });
  await expect(verify(signed('two'))).rejects.toThrow('a key that the gateway knows');
  const pem = String(publicKey.export({ type: 'spki', format: 'pem' }));
  await expect(verify(tokenFor({ sub }, pem))).rejects.toThrow('an algorithm that is allowed');
  expect(portal.sockets).toHaveLength(1);
});

test('the clocks may differ by as much as is set', async () => {
  const tolerant = { clockToleranceSeconds: 120 };
  for (const times of [
    { nbf: inSeconds(100) },
    { exp: inSeconds(-100) },
    { iat: inSeconds(100), exp: inSeconds(3700) },
  ]) {
    await expect(check(tokenFor({ sub, ...times }))).rejects.toMatchObject({ status: 401 });
    expect(await check(tokenFor({ sub, ...times }), tolerant)).toMatchObject({ user: sub });
  }
  await expect(check(tokenFor({ sub, nbf: inSeconds(140) }), tolerant)).rejects.toThrow('clockToleranceSeconds');
});

describeWith('openssl', 'a key address with a private CA', () => {
  test('is trusted once that CA is set, and the log says so until then', async () => {
    const { publicKey, privateKey } = generateKeyPairSync('ed25519');
    const answer = `HTTP/1.0 200 OK\r\n\r\n${JSON.stringify({ keys: [publicKey.export({ format: 'jwk' })] })}`;
    const authority = createAuthority();
    const portal = await listen((socket) => socket.once('data', () => socket.end(answer)), authority.issue());
    onTestFinished(portal.close);
    const token = tokenFor({ sub }, (text) => sign(null, Buffer.from(text), privateKey), { alg: 'EdDSA' });
    const warn = vi.fn();
    const verify = (ca?: string) =>
      tokenCheck({ ...JWT, jwksUrl: `https://127.0.0.1:${portal.port}/`, ca }, { warn })(token);

    expect(await verify(authority.cert)).toMatchObject({ user: sub });
    await expect(verify(createAuthority('Another CA').cert)).rejects.toMatchObject({ status: 503 });
    await expect(verify()).rejects.toMatchObject({ status: 503 });
    expect(warn.mock.lastCall[1]).toContain('set access.jwt.ca');
  });
});

test("keys that cannot be fetched are the gateway's fault, not the user's", async () => {
  const warn = vi.fn();
  const verify = tokenCheck({ ...JWT, jwksUrl: `http://127.0.0.1:${await refusingPort()}/` }, { warn });
  await expect(verify(tokenFor({ sub }, 'any', { alg: 'RS256' }))).rejects.toMatchObject({ status: 503 });
  expect(warn).toHaveBeenCalledWith(
    { detail: expect.stringContaining('ECONNREFUSED') },
    expect.stringContaining('jwksUrl'),
  );
});
