import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { expect, test } from 'vitest';
import { folderWith, gatewayWith } from '../testing/setup.ts';
import { OwnStore } from './own-store.ts';

const PORTAL = 'https://portal.example';
const jwt = { secret: 's'.repeat(32), issuer: PORTAL, audience: 'greenroom' };
const LIGHT = ['host:prod', 'theme', 'light'];

const tokenFor = (user, { secret = jwt.secret, expires = '5m' } = {}) =>
  new SignJWT({ sub: user, iss: jwt.issuer, aud: jwt.audience })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(expires)
    .sign(Buffer.from(secret));

async function replica(data = folderWith({})) {
  const { url } = await gatewayWith({ data, access: { jwt }, origins: [PORTAL] });
  const headersOf = async (user, rest) => ({
    Authorization: `Bearer ${await tokenFor(user)}`,
    Origin: new URL(url).origin,
    ...rest,
  });
  return {
    data,
    url,
    change: async (user, changes, headers = {}, body = JSON.stringify({ user, changes })) =>
      (await fetch(`${url}api/own`, { method: 'PATCH', body, headers: await headersOf(user, headers) })).status,
    read: async (user, headers = {}) =>
      (await (await fetch(`${url}api/hosts`, { headers: await headersOf(user, headers) })).json()).own?.choices,
  };
}

test('changes that reach two replicas at once are all kept, in few files', async () => {
  const first = await replica();
  const replicas = [first, await replica(first.data)];
  const hosts = Array.from({ length: 20 }, (_, index) => `host:h${index}`);
  const statuses = await Promise.all(hosts.map((host, at) => replicas[at % 2].change('ann', [[host, 'bell', false]])));
  expect(new Set(statuses)).toEqual(new Set([200]));
  expect(await replicas[1].read('ann')).toEqual(Object.fromEntries(hosts.map((host) => [host, { bell: false }])));
  expect(readdirSync(join(first.data, 'users'), { recursive: true })).toHaveLength(3);
});

test('a change without a value takes a choice back, and null leaves a key unbound', async () => {
  const { change, read } = await replica();
  await change('ann', [LIGHT, ['keymap', 'F1', null]]);
  await change('ann', [['host:prod', 'theme']]);
  expect(await read('ann')).toEqual({ keymap: { F1: null } });
});

test('any name has a folder of its own inside the data folder', async () => {
  const { change, read, data } = await replica();
  const users = ['../../x', 'CON', 'ann', 'Ann', 'a/b\\c:d', 'é'.repeat(120)];
  for (const [index, user] of users.entries()) await change(user, [['host:prod', 'lu', `LU${index}`]]);
  for (const [index, user] of users.entries()) expect(await read(user)).toEqual({ 'host:prod': { lu: `LU${index}` } });
  expect(readdirSync(join(data, 'users')).filter((name) => /^[\da-f]{64}$/.test(name))).toHaveLength(users.length);
});

test('a forged or expired sign-in, another user and another site are refused, and a portal reads nothing', async () => {
  const { change, read, url } = await replica();
  const bearer = async (options) => ({ Authorization: `Bearer ${await tokenFor('ann', options)}` });
  expect(await change('ann', [LIGHT], await bearer({ secret: 'x'.repeat(32) }))).toBe(401);
  expect(await change('ann', [LIGHT], await bearer({ expires: '-1h' }))).toBe(401);
  expect(await change('bob', [LIGHT], await bearer({}))).toBe(403);
  expect(await change('ann', [LIGHT], { Origin: 'https://other.example' })).toBe(403);
  expect(await change('ann', [LIGHT], { Origin: PORTAL })).toBe(403);
  const body = JSON.stringify({ user: 'ann', changes: [LIGHT] });
  expect((await fetch(`${url}api/own`, { method: 'PATCH', body, headers: await bearer({}) })).status).toBe(403);
  expect([await read('ann'), await read('bob')]).toEqual([{}, {}]);
  expect(await read('ann', { Origin: PORTAL })).toBeUndefined();
});

test('a bad change, or too many, is refused whole', async () => {
  const { change, read } = await replica();
  const bad = [
    ['host:prod', 'theme', 'pink'],
    ['keymap', 'F1', 'PF99'],
    ['__proto__', 'x', 1],
    ['keymap', '__proto__'],
    7,
  ];
  for (const one of bad) expect(await change('ann', [LIGHT, one])).toBe(400);
  for (const body of ['', 'null', '{"changes":{}}']) expect(await change('ann', [], {}, body)).toBe(400);
  expect(await change('ann', [['host:prod', 'codePage', 'x'.repeat(70_000)]])).toBe(413);
  expect(await read('ann')).toEqual({});
  expect(await change('ann', [['host:a', 'codePage', 'x'.repeat(40_000)]])).toBe(200);
  expect(await change('ann', [['host:b', 'codePage', 'x'.repeat(40_000)]])).toBe(413);
});

test("a damaged file gives way to the one before, and a later version's is left alone", async () => {
  const { change, read, data } = await replica();
  await change('ann', [LIGHT]);
  const folder = join(data, 'users', readdirSync(join(data, 'users'))[0]);
  writeFileSync(join(folder, '2.json'), '{"version":1,"cho');
  expect(await change('ann', [['host:prod', 'bell', false]])).toBe(200);
  expect(await read('ann')).toEqual({ 'host:prod': { theme: 'light', bell: false } });
  writeFileSync(join(folder, '4.json'), '{"version":2,"choices":{}}');
  expect(await change('ann', [LIGHT])).toBe(500);
  expect(await read('ann')).toBeUndefined();
});

test('the stored sample opens whole', async () => {
  const data = folderWith({});
  cpSync(new URL('../../../tests/formats/v2/users', import.meta.url), join(data, 'users'), { recursive: true });
  expect(await new OwnStore(data).read('ann')).toEqual({
    revision: 1,
    choices: { 'host:practice': { theme: 'light', fontSize: 17 }, keymap: { 'Alt+KeyQ': 'PF3', Pause: null } },
  });
});
