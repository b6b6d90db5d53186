import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../tests/support/serve.ts';
import { auditLinesIn, connectTo, firstFrame, folderWith, gatewayWith, get, hostThat, until } from './testing/setup.ts';

const PROXY = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User', groupsHeader: 'X-Groups' } };
const as = (user, groups = '') => ({ headers: { 'x-user': user, 'x-groups': groups } });
const echoHost = () => hostThat((socket) => socket.pipe(socket));
const hostNames = async (gateway, options?) =>
  JSON.parse((await get(gateway, '/api/hosts', options)).body).hosts.map(({ name }) => name);

/** `change` gives the gateway these settings over its first ones, and has it read them. */
async function changing(first) {
  let next = first;
  const gateway = await gatewayWith({ ...first, readAgain: async () => next });
  return { gateway, change: (changes) => ((next = { ...first, ...changes }), gateway.reload()) };
}

async function opened(gateway, options?, offers?) {
  const client = await connectTo(gateway, 'ws/mvs', options, offers);
  expect(await firstFrame(client)).toMatchObject({ type: 'connected' });
  return client;
}

async function expectEcho(client) {
  const before = client.bytes().length;
  client.socket.send(Buffer.from('ping'));
  await until(() => client.bytes().length === before + 4);
}

test('new rules end only the connections that they refuse, and tell their users', async () => {
  const { host } = await echoHost();
  const audit = join(folderWith({}), 'audit.jsonl');
  const { gateway, change } = await changing({ hosts: [host], access: PROXY, audit });
  const [clerk, guest] = [await opened(gateway, as('U1', 'clerks')), await opened(gateway, as('U2'))];

  expect(await change({ rules: [{ groups: ['clerks'], hosts: ['mvs'] }] })).toEqual({ needsRestart: [], ended: 1 });
  await guest.closed;
  expect(guest.frames.at(-1)).toMatchObject({ cause: 'forbidden', message: expect.stringContaining('have changed') });
  await expectEcho(clerk);
  expect(await hostNames(gateway, as('U2'))).toEqual([]);
  await until(() => auditLinesIn(audit).length === 4);
  expect(auditLinesIn(audit).slice(2)).toMatchObject([
    { event: 'closed', user: 'U2', cause: 'forbidden' },
    { event: 'reloaded' },
  ]);
});

test('once users must sign in, those who have not are ended', async () => {
  const { host } = await echoHost();
  const { gateway, change } = await changing({ hosts: [host] });
  const client = await opened(gateway);
  expect(await change({ access: PROXY })).toMatchObject({ ended: 1 });
  await client.closed;
});

test('a connection outlasts the entry of its host, and can still resume', async () => {
  const { host } = await echoHost();
  const { gateway, change } = await changing({ hosts: [host] });
  const client = await opened(gateway, {}, ['greenroom', 'resumable']);
  await change({ hosts: [{ ...host, name: 'other' }] });
  expect(await hostNames(gateway)).toEqual(['other']);

  client.socket.terminate();
  const again = await connectTo(gateway, 'ws/mvs', {}, ['greenroom', `resume.${client.frames[0].resume.key}.0`]);
  expect(await firstFrame(again)).toMatchObject({ type: 'resumed' });
  await expectEcho(again);
  expect(await firstFrame(await connectTo(gateway))).toMatchObject({ cause: 'unknown-host' });
});

test('limits, portals, readers of metrics and the audit log follow the config', async () => {
  const { host } = await echoHost();
  const { gateway, change } = await changing({ hosts: [host] });
  const first = await opened(gateway);
  const [audit, origin] = [join(folderWith({}), 'audit.jsonl'), 'https://portal.example.com'];
  await change({
    limits: { connections: 2, messageBytes: 1024 },
    origins: [origin],
    metrics: { addresses: ['192.0.2.1'] },
    audit,
  });

  const second = await opened(gateway);
  expect(await firstFrame(await connectTo(gateway))).toMatchObject({ cause: 'gateway-full' });
  second.socket.send(Buffer.alloc(2000));
  expect(await second.closed).toBe(1009);
  const { status, headers } = await get(gateway, '/api/hosts', { headers: { origin } });
  expect([status, headers['content-security-policy']]).toEqual([200, expect.stringContaining(origin)]);
  expect((await get(gateway, '/metrics')).status).toBe(403);
  await until(() => auditLinesIn(audit).some(({ event }) => event === 'opened'));
  await expectEcho(first);
});

test.each([
  [{ rules: [{ users: ['*'], hosts: ['typo'] }] }, 'rules[0].hosts has "typo"'],
  [{ audit: join(import.meta.filename, 'audit.jsonl') }, 'cannot be written'],
  [{ publicUrl: ['https://tools.example.com/'] }, 'access is missing'],
])('settings that do not fit together change nothing: %j', async (changes, fault) => {
  const { host } = await echoHost();
  const { gateway, change } = await changing({ hosts: [host] });
  expect(await change({ ...changes, hosts: [{ ...host, name: 'other' }] })).toEqual({
    fault: expect.stringContaining(fault),
  });
  expect(await hostNames(gateway)).toEqual(['mvs']);
});

test('keys that need a restart are named, and the others take effect', async () => {
  const { host } = await echoHost();
  const { gateway, change } = await changing({ hosts: [] });
  const result = await change({ hosts: [host], basePath: '/3270/', port: 8999, data: folderWith({}) });
  expect(result.needsRestart).toEqual(['port', 'basePath', 'data']);
  expect(await hostNames(gateway)).toEqual(['mvs']);
});

test('SIGHUP reads the file again, and a faulty one is reported and leaves the old', async () => {
  const { host } = await echoHost();
  const entry = (name) => ({ name, address: `127.0.0.1:${host.port}` });
  const served = await serve({ config: { hosts: [entry('mvs')] }, args: ['--host', `flag=127.0.0.1:${host.port}`] });
  onTestFinished(() => served.stop());
  const client = await opened(served);

  await served.reload({ hosts: [entry('mvs'), entry('vm')] });
  expect(await hostNames(served)).toEqual(['mvs', 'vm', 'flag']);
  await served.reload('{ "version": 1,\n"hosts": [,] }');
  expect(served.log()).toMatch(/This is not JSON.*the old one stays/);
  expect(await hostNames(served)).toEqual(['mvs', 'vm', 'flag']);
  await expectEcho(client);

  const closed = once(client.socket, 'close');
  expect(await served.stop()).toBe(0);
  await closed;
});
