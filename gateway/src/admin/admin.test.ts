import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { refusingPort } from '../../../tests/support/servers.ts';
import { inSeconds, JWT, tokenFor } from '../../../tests/support/tokens.ts';
import { ask, as, MANAGED, opened } from '../testing/admin.ts';
import { auditLinesIn, connectTo, folderWith, gatewayWith, get, hostThat, until } from '../testing/setup.ts';

const ROUTES = [
  'GET connections',
  'GET overview',
  'DELETE connections/ID',
  'DELETE connections?user=ANN',
  'POST notice',
  'POST reload',
  'DELETE replicas/ID',
];
const ended = (message) => ({ type: 'closed', cause: 'ended-by-administrator', message });
const terminalType = (text) => Buffer.from(`\xff\xfa\x18\0${text}\xff\xf0`, 'latin1');
const noticesOf = ({ frames }) => frames.filter(({ type }) => type === 'notice');

async function managed(more = {}) {
  const { host, sockets } = await hostThat((socket) => socket.resume());
  const audit = join(folderWith({}), 'audit.jsonl');
  const gateway = await gatewayWith({ ...MANAGED, hosts: [host], audit, ...more });
  return { gateway, sockets, audited: (event) => auditLinesIn(audit).filter((line) => line.event === event) };
}

const list = async (gateway) => (await ask(gateway, 'GET connections')).body;
const resume = (gateway, { frames }, user) =>
  connectTo(gateway, 'ws/mvs', as(user), ['greenroom', `resume.${frames[0].resume.key}.0`]);

test('the list says who has which host and LU, from where and since when, and which are held or printers', async () => {
  const { gateway } = await managed();
  const before = Date.now();
  const ann = await opened(gateway, { headers: { 'x-user': 'ANN', 'x-forwarded-for': '192.0.2.7' } });
  ann.socket.send(terminalType('IBM-3278-2@TERM0100'));
  (await opened(gateway, as('ANN'))).socket.send(terminalType('IBM-3287-1@PRT1'));
  (await opened(gateway, as('BOB'), ['greenroom', 'resumable'])).socket.terminate();

  await expect
    .poll(() => list(gateway), { timeout: 10_000 })
    .toMatchObject([
      { user: 'ANN', host: 'mvs', lu: 'TERM0100', forwardedFor: '192.0.2.7', state: 'open', isPrinter: false },
      { user: 'ANN', lu: 'PRT1', isPrinter: true, address: '127.0.0.1' },
      { user: 'BOB', lu: null, state: 'held' },
    ]);
  await until(async () => (await list(gateway))[0].idleSeconds >= 1);
  ann.socket.send(Buffer.from('7dffef', 'hex'));
  await until(async () => (await list(gateway))[0].idleSeconds === 0);
  const [{ since }] = await list(gateway);
  expect(since).toBeGreaterThanOrEqual(before - 2);
  expect(since).toBeLessThan(Date.now() - 900);
});

test('a plain DELETE ends one session, frees its host, and is audited once', async () => {
  const { gateway, sockets, audited } = await managed();
  const [ann] = [await opened(gateway, as('ANN')), await opened(gateway, as('BOB'))];
  const [{ id }] = await list(gateway);

  expect(await ask(gateway, `DELETE connections/${id}`)).toMatchObject({ status: 200, body: { count: 1 } });
  await ann.closed;
  expect(ann.frames.at(-1)).toEqual(ended('No reason was given. You can connect again.'));
  await until(() => sockets[0].destroyed);
  expect(await list(gateway)).toMatchObject([{ user: 'BOB' }]);
  expect((await ask(gateway, `DELETE connections/${id}`)).status).toBe(404);
  await until(() => audited('closed').length > 0);
  expect(audited('ended')).toMatchObject([{ user: 'ROOT', owner: 'ANN', host: 'mvs', connection: id }]);
});

test("all of a user's sessions end with the message, which one that was away gets when it comes back", async () => {
  const { gateway } = await managed();
  const [here, away] = [await opened(gateway, as('ANN')), await opened(gateway, as('ANN'), ['greenroom', 'resumable'])];
  await opened(gateway, as('ANNE'));
  away.socket.terminate();

  const body = { message: ' Grüße\r\n\x1b[2J<b> ' };
  expect((await ask(gateway, 'DELETE connections?user=ANN', { body })).body).toEqual({ count: 2, silent: [] });
  for (const client of [here, await resume(gateway, away, 'ANN')]) {
    await client.closed;
    expect(client.frames.at(-1)).toEqual(ended('Grüße\n [2J<b>'));
  }
  expect(await list(gateway)).toMatchObject([{ user: 'ANNE' }]);
});

test('notices reach every terminal, also one whose link was dead at the time, and no printer', async () => {
  const { gateway, audited } = await managed();
  const [ann, bob] = [await opened(gateway, as('ANN')), await opened(gateway, as('BOB'), ['greenroom', 'resumable'])];
  const printer = await opened(gateway, as('ANN'));
  printer.socket.send(terminalType('IBM-3287-1'));
  await until(async () => (await list(gateway))[2].isPrinter);
  bob.socket.pause();

  for (const message of ['First', 'Second']) {
    expect((await ask(gateway, 'POST notice', { body: { message } })).body).toEqual({ count: 2, silent: [] });
  }
  const resumed = await resume(gateway, bob, 'BOB');
  await until(() => noticesOf(ann).length === 2 && noticesOf(resumed).length === 2 && audited('notice').length === 2);
  expect(noticesOf(ann)).toMatchObject([{ message: 'First' }, { message: 'Second' }]);
  expect(noticesOf(resumed)).toEqual(noticesOf(ann));
  expect(noticesOf(printer)).toEqual([]);
  expect(audited('notice')[0]).toMatchObject({ user: 'ROOT', message: 'First', terminals: 2 });
});

test.each([
  ['POST notice', '{', 400, 'Send JSON'],
  ['POST notice', '{"message":7}', 400, 'Send JSON'],
  ['POST notice', Buffer.from('{"message":"Grüße"}', 'latin1'), 400, 'UTF-8'],
  ['POST notice', '{"message":" "}', 400, 'empty'],
  ['POST notice', { message: 'x'.repeat(501) }, 413, 'up to 500'],
  ['DELETE connections?user=ANN', { message: 'x'.repeat(20_000) }, 413, 'up to 500'],
  ['DELETE connections?user=ANN', { mesage: 'x' }, 400, '"message"'],
  ['DELETE connections', undefined, 400, '?user=NAME'],
  ['DELETE connections?user=', undefined, 400, '?user=NAME'],
  ['DELETE replicas/..%2Fx', undefined, 404, 'no such replica'],
])('bad input to %s is refused, and changes nothing (%#)', async (route, body, status, text) => {
  const { gateway } = await managed();
  const ann = await opened(gateway, as('ANN'));
  expect(await ask(gateway, route, { body })).toMatchObject({ status, body: expect.stringContaining(text) });
  expect(await list(gateway)).toHaveLength(1);
  expect(ann.frames).toHaveLength(1);
});

test('every route refuses a bad sign-in, a user without the right, a portal and another site', async () => {
  const origins = ['https://portal.example.com'];
  const { gateway, audited } = await managed({ access: { jwt: JWT }, origins });
  const bearer = (...args) => ({ authorization: `Bearer ${tokenFor(...args)}` });
  const root = bearer({ sub: 'ROOT' });
  const ann = await opened(gateway, { headers: bearer({ sub: 'ANN' }) });
  const [{ id }] = (await ask(gateway, 'GET connections', { headers: root })).body;

  const refusals = [
    [401, {}],
    [401, bearer({ sub: 'ROOT' }, 'another secret, which is as long!')],
    [401, bearer({ sub: 'ROOT', exp: inSeconds(-3600) })],
    [403, bearer({ sub: 'ANN' })],
    [403, { ...root, origin: origins[0] }],
    [403, { ...root, origin: 'https://other.example.com' }],
    [403, { ...root, origin: 'null' }],
    [403, { ...root, host: 'other.example.com' }],
    [403, { ...root, 'sec-fetch-site': 'cross-site' }],
    [403, { ...root, 'sec-fetch-site': 'same-site' }],
  ];
  for (const route of ROUTES) {
    for (const [status, headers] of refusals) {
      const answer = await ask(gateway, route.replace('ID', id), { headers, body: { message: 'x' } });
      expect(answer.status, `${route} ${Object.keys(headers)}`).toBe(status);
    }
  }
  // A form of another site, whose Origin a proxy has removed.
  const form = { headers: { ...root, 'content-type': 'text/plain' }, body: { message: 'x' } };
  for (const route of ['POST notice', 'POST reload']) expect((await ask(gateway, route, form)).status).toBe(403);

  expect(ann.frames).toHaveLength(1);
  await until(() => audited('refused').length === ROUTES.length * refusals.length + 2);
  expect([...audited('ended'), ...audited('notice'), ...audited('reloaded')]).toEqual([]);
  expect((await get(gateway, '/api/rights')).status).toBe(401);
  expect((await get(gateway, '/api/rights', { headers: { ...root, origin: origins[0] } })).status).toBe(403);
});

test.each([
  ['the default set-up', true, {}, {}],
  ['the default set-up with rules', true, { rules: [{ users: ['*'], demos: 'read' }] }, {}],
  ['a proxy on loopback', false, {}, { 'x-forwarded-for': '192.0.2.7' }],
  ['a proxy that sends Forwarded', false, {}, { forwarded: 'for=192.0.2.7' }],
  ['a public address', false, { publicUrl: ['http://localhost:8080/'] }, {}],
  ['open access', false, { access: { open: true } }, {}],
  ['sign-in with no rules', false, { access: MANAGED.access }, { 'x-user': 'ROOT' }],
  ['sign-in and the rule', true, MANAGED, { 'x-user': 'ROOT' }],
])('with %s, that the caller is an administrator is %s', async (_, admin, settings, headers) => {
  const gateway = await gatewayWith(settings);
  expect((await ask(gateway, 'GET connections', { headers })).status).toBe(admin ? 200 : 403);
  expect(JSON.parse((await get(gateway, '/api/rights', { headers })).body)).toEqual({ admin });
});

test("a host's failures are counted by cause, and a session that just ends is none", async () => {
  const { host } = await hostThat((socket) => socket.end());
  const gateway = await gatewayWith({
    ...MANAGED,
    hosts: [host, { ...host, name: 'down', port: await refusingPort() }],
  });
  for (const [name, user] of [
    ['down', 'ANN'],
    ['mvs', 'ANN'],
    ['down', 'ANN'],
    ['down', 'BOB'],
  ]) {
    await (
      await connectTo(gateway, `ws/${name}`, as(user))
    ).closed;
  }
  expect((await ask(gateway, 'GET overview')).body.failures).toMatchObject([
    { host: 'down', cause: 'refused', count: 3, user: 'BOB', detail: expect.stringContaining('ECONNREFUSED') },
  ]);
});

test('certificates that expire soon or have expired are listed, from the config and from hosts', async () => {
  const authority = createAuthority();
  const { host } = await hostThat(undefined, authority.issue());
  const later = { ...host, name: 'later', tls: authority.issue({ early: true }) };
  const old = { ...host, name: 'old', tls: authority.issue({ expired: true }) };
  const https = authority.issue();
  const gateway = await gatewayWith({ https, hosts: [{ ...host, tls: { ca: authority.cert } }, later, old] });
  await opened(gateway, { ca: authority.cert });

  const { certificates } = (await ask(gateway, 'GET overview', { ca: authority.cert })).body;
  expect(certificates[0]).toEqual({
    use: 'Client certificate for old',
    subject: 'CN=Test',
    expires: Date.UTC(2020, 0, 2),
  });
  expect(
    certificates
      .slice(1)
      .map(({ use }) => use)
      .sort(),
  ).toEqual(['CA for mvs', 'Presented by mvs', "The gateway's own"]);
});
