import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { inSeconds, JWT, tokenFor } from '../../tests/support/tokens.ts';
import { ConnectionLimits } from './connections/limits.ts';
import { scriptTitled } from './testing/library.ts';
import { auditLinesIn, connectTo, firstFrame, folderWith, gatewayWith, get, hostThat, until } from './testing/setup.ts';

const rules = [
  { groups: ['clerks'], hosts: ['mvs'], demos: 'read' },
  { users: ['AUTHOR'], hosts: ['*'], demos: 'publish' },
];
const as = (sub: string, ...groups: string[]) => ({
  headers: { authorization: `Bearer ${tokenFor({ sub, groups })}` },
});

/** A gateway that takes tokens, with the echoing hosts "mvs" and "payroll". */
async function gatewayWithSignIn(options = {}) {
  const { host, sockets } = await hostThat((socket) => socket.pipe(socket));
  const folder = folderWith({ 'web/demos/tour.script': 'bundled', 'data/kept.script': scriptTitled('Kept') });
  const [webRoot, data, audit] = ['web', 'data', 'audit'].map((name) => join(folder, name));
  const hosts = [host, { ...host, name: 'payroll' }];
  const gateway = await gatewayWith({ hosts, webRoot, data, audit, access: { jwt: JWT }, ...options });
  const lines = () => auditLinesIn(audit);
  const status = async (path: string, request = {}) => (await get(gateway, path, request)).status;
  const save = (body: string, request: object) =>
    fetch(`${gateway.url}api/demos/new`, { method: 'PUT', body, ...request });
  return { gateway, sockets, audit, lines, status, save };
}

test('a caller who is not signed in gets the bundled demos and nothing else, and cannot tell which names exist', async () => {
  const { gateway, sockets, status } = await gatewayWithSignIn();
  expect(await status('/demos/tour.script')).toBe(200);
  for (const path of ['/api/hosts', '/api/demos', '/api/demos/kept', '/demos/kept.script', '/demos/none.script']) {
    expect(await status(`${path}?token=${tokenFor({ sub: 'AUTHOR' })}`)).toBe(401);
  }
  for (const path of ['ws/mvs', 'ws/none']) await expect(connectTo(gateway, path)).rejects.toThrow('401');
  expect(sockets).toEqual([]);
});

test("a browser's token is a subprotocol, and a browser is told on the WebSocket why it was refused", async () => {
  const { gateway, sockets } = await gatewayWithSignIn();
  async function answerTo(exp: number) {
    const protocols = [`bearer.${tokenFor({ sub: 'TSO001', exp })}`, 'greenroom'];
    const socket = new WebSocket(`${gateway.url}ws/mvs`, protocols, { origin: new URL(gateway.url).origin });
    onTestFinished(() => socket.terminate());
    return { ...JSON.parse((await once(socket, 'message'))[0]), protocol: socket.protocol };
  }
  expect(await answerTo(inSeconds(-60))).toMatchObject({ type: 'closed', cause: 'expired-token' });
  expect(sockets).toEqual([]);
  expect(await answerTo(inSeconds(60))).toMatchObject({ type: 'connected', protocol: 'greenroom' });
});

test('an identity header counts only from the address of the proxy, and only once', async () => {
  const proxy = { addresses: ['127.0.0.2/31'], userHeader: 'X-User', groupsHeader: 'X-Groups' };
  const { gateway, status } = await gatewayWithSignIn({ access: { proxy }, rules });
  const headers = { 'x-user': Buffer.from('KÖLN01').toString('latin1'), 'x-groups': 'staff, clerks' };
  const viaProxy = { localAddress: '127.0.0.2', headers };
  expect(JSON.parse((await get(gateway, '/api/hosts', viaProxy)).body)).toMatchObject({
    user: 'KÖLN01',
    hosts: [{ name: 'mvs' }],
  });
  expect(await firstFrame(await connectTo(gateway, 'ws/mvs', viaProxy))).toMatchObject({ type: 'connected' });

  const direct = { headers: { ...headers, 'x-forwarded-for': '127.0.0.2' } };
  expect(await status('/api/hosts', direct)).toBe(403);
  await expect(connectTo(gateway, 'ws/mvs', direct)).rejects.toThrow('403');
  expect(await status('/api/hosts', { ...viaProxy, headers: {} })).toBe(401);
  expect(await status('/api/hosts', { ...viaProxy, headers: { 'x-user': ['AUTHOR', 'TSO001'] } })).toBe(401);
});

test('with both a proxy and tokens set up, either signs a user in', async () => {
  const { status } = await gatewayWithSignIn({
    access: { jwt: JWT, proxy: { addresses: ['127.0.0.2'], userHeader: 'X-User' } },
  });
  const headers = { 'x-user': 'TSO001', authorization: 'Bearer for.another.service' };
  expect(await status('/api/hosts', { localAddress: '127.0.0.2', headers })).toBe(200);
  expect(await status('/api/hosts', { headers })).toBe(401);
  expect(await status('/api/hosts', as('TSO001'))).toBe(200);
});

test('rules say who reaches which host, who reads and who publishes', async () => {
  const { gateway, status, save, sockets } = await gatewayWithSignIn({ rules });
  const [guest, clerk, author] = [as('GUEST', 'AUTHOR', '*'), as('TSO001', 'clerks'), as('AUTHOR')];
  const reach = async (user) => JSON.parse((await get(gateway, '/api/hosts', user)).body).hosts.map(({ name }) => name);
  expect(await Promise.all([guest, clerk, author].map(reach))).toEqual([[], ['mvs'], ['mvs', 'payroll']]);
  await expect(connectTo(gateway, 'ws/payroll', clerk)).rejects.toThrow('403');
  expect(sockets).toEqual([]);
  expect(await Promise.all([guest, clerk, author].map((user) => status('/demos/kept.script', user)))).toEqual([
    403, 200, 200,
  ]);
  expect((await save(scriptTitled('New'), clerk)).status).toBe(403);
  expect((await save(scriptTitled('New'), author)).status).toBe(201);
  expect(await status('/api/demos/new?base=1', { ...clerk, method: 'DELETE' })).toBe(403);
});

test('the audit log and the metrics count bytes, and hold neither data nor tokens', async () => {
  const { gateway, lines, audit, save } = await gatewayWithSignIn({ rules });
  const user = 'TSO001\n{"event":"forged"}';
  const clerk = as(user, 'clerks');
  const client = await connectTo(gateway, 'ws/mvs', {
    headers: { ...clerk.headers, 'x-forwarded-for': 'x, 192.0.2.7' },
  });
  client.socket.send(Buffer.from('PASSWORD'));
  await until(() => client.bytes().length === 8);
  const metrics = async () => (await get(gateway, '/metrics')).body;
  const bytes = 'greenroom_bytes_total{host="mvs",direction="to_host"} 8\n';
  expect(await metrics()).toContain('greenroom_connections{host="mvs"} 1\n');
  expect(await metrics()).toContain(bytes);
  client.socket.close();
  await until(() => lines().length === 2);
  await connectTo(gateway, 'ws/payroll', clerk).catch(() => {});
  await save(scriptTitled('New'), as('AUTHOR'));

  const [opened] = lines();
  const always = { version: 1, time: expect.any(String), address: '127.0.0.1' };
  const connection = { ...always, user, host: 'mvs', forwardedFor: '192.0.2.7', connection: opened.connection };
  const totals = { seconds: expect.any(Number), bytesToHost: 8, bytesFromHost: 8 };
  // Whole lines are compared, because a search for the text would miss data that is logged as numbers or in Base64.
  expect(lines()).toEqual([
    { ...connection, event: 'opened', connection: expect.stringMatching(/^[\da-f-]{36}$/) },
    { ...connection, event: 'closed', cause: 'client-closed', ...totals },
    { ...always, event: 'refused', user, host: 'payroll', cause: 'forbidden' },
    { ...always, event: 'saved', user: 'AUTHOR', demo: 'new', revision: 1 },
  ]);
  expect(Date.parse(opened.time)).toBeLessThanOrEqual(Date.now());
  expect(readFileSync(audit, 'utf8')).not.toMatch(/PASSWORD|eyJ/);
  const after = await metrics();
  for (const line of [bytes, 'connections{host="mvs"} 0', 'refusals_total{cause="forbidden"} 1', 'process_cpu']) {
    expect(after).toContain(line);
  }
  expect(after).not.toMatch(/TSO001|AUTHOR/);
});

test('the audit log can be rotated, anonymous callers cannot fill it, and a line that it cannot take is logged', async () => {
  const log = { warn: vi.fn() };
  const { status, lines, audit } = await gatewayWithSignIn({ log, rules });
  renameSync(audit, `${audit}.1`);
  await Promise.all(Array.from({ length: 130 }, () => status('/api/hosts')));
  expect(lines()).toHaveLength(120);
  rmSync(audit);
  mkdirSync(audit);
  await status('/api/demos', as('GUEST'));
  expect(log.warn).toHaveBeenCalledWith(expect.anything(), expect.stringContaining('"user":"GUEST"'));
  await expect(gatewayWith({ audit })).rejects.toThrow('cannot be written');
});

test('the metrics are for this machine or the addresses named, and never through a proxy', async () => {
  const local = await gatewayWithSignIn({ publicUrl: ['https://tools.example.com/'] });
  for (const headers of [{ 'x-forwarded-for': '192.0.2.7' }, { host: 'tools.example.com' }]) {
    expect(await local.status('/metrics', { headers })).toBe(403);
  }
  const named = await gatewayWithSignIn({ metrics: { addresses: ['127.0.0.2'] } });
  expect(await named.status('/metrics', as('AUTHOR'))).toBe(403);
  expect(await named.status('/metrics', { localAddress: '127.0.0.2', headers: { host: 'replica-1' } })).toBe(200);
});

test('connections are limited for each user and in all, and a closed one no longer counts', async () => {
  const { gateway, lines } = await gatewayWithSignIn({ limits: { connections: 2, connectionsPerUser: 1 } });
  const open = (user: string) => connectTo(gateway, 'ws/mvs', as(user));
  const first = await open('TSO001');
  expect(await firstFrame(await open('TSO001'))).toMatchObject({ cause: 'too-many-connections' });
  expect(await firstFrame(await open('TSO002'))).toMatchObject({ type: 'connected' });
  expect(await firstFrame(await open('TSO003'))).toMatchObject({ cause: 'gateway-full' });
  first.socket.close();
  await until(() => lines().some(({ event }) => event === 'closed'));
  expect(await firstFrame(await open('TSO001'))).toMatchObject({ type: 'connected' });
});

test('connects are limited by the minute, and a refused one does not count', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const limits = new ConnectionLimits();
  limits.configure({ connectsPerMinute: 2, connectsPerMinutePerUser: 1 }, true);
  limits.reserve('TSO001')();
  vi.advanceTimersByTime(45_000);
  expect(() => limits.reserve('TSO001')).toThrow(
    'You have connected too often in one minute. Connect again in 15 seconds',
  );
  limits.reserve('TSO002');
  expect(() => limits.reserve('TSO003')).toThrow('The users of this gateway');
  vi.advanceTimersByTime(15_000);
  expect(() => limits.reserve('TSO001')).not.toThrow();
});

test('an upload past the limit is refused', async () => {
  const { save } = await gatewayWithSignIn({ limits: { uploadBytes: 2048 } });
  const answer = await save(scriptTitled('New', '*'.repeat(2048)), as('AUTHOR'));
  expect([answer.status, await answer.text()]).toEqual([413, expect.stringContaining('up to 2 KB')]);
});
