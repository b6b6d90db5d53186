import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptTitled } from '../testing/library.ts';
import { connectTo, firstFrame, folderWith, gatewayWith, get, hostThat, until } from '../testing/setup.ts';

async function site() {
  const folder = folderWith({ 'web/index.html': 'page', 'web/assets/app-1a2b.js': 'code', 'private.txt': 'private' });
  return { folder, gateway: await gatewayWith({ webRoot: join(folder, 'web') }) };
}

test('assets are cached for good, and the page is revalidated', async () => {
  const { gateway } = await site();
  const page = await get(gateway, '/');
  expect(page).toMatchObject({ status: 200, body: 'page', headers: { 'cache-control': 'no-cache' } });
  expect(await get(gateway, '/', { headers: { 'if-none-match': page.headers.etag } })).toMatchObject({ status: 304 });
  expect((await get(gateway, '/assets/app-1a2b.js')).headers['cache-control']).toContain('immutable');
  expect(await get(gateway, '/assets/gone.js')).toMatchObject({
    status: 404,
    headers: { 'cache-control': 'no-store' },
  });
});

test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/%00', '/%', '//'])(
  '%s finds nothing outside the folder of the page',
  async (path) => {
    const { gateway } = await site();
    expect((await get(gateway, path)).body).toMatch(/^(page|There is no such page\.\n)$/);
  },
);

test('a bad range, a wrong method and a removed file are answered', async () => {
  const { gateway, folder } = await site();
  expect(await get(gateway, '/', { headers: { range: 'bytes=3-1' } })).toMatchObject({ status: 200, body: 'page' });
  expect(await get(gateway, '/', { method: 'POST' })).toMatchObject({ status: 405 });
  expect(await get(gateway, '/ws/mvs')).toMatchObject({ status: 426 });
  rmSync(join(folder, 'web'), { recursive: true });
  expect(await get(gateway, '/')).toMatchObject({ status: 404 });
  expect(await get(gateway, '/healthz')).toMatchObject({ status: 200, body: 'ok\n' });
});

test('the list of hosts has neither addresses nor TLS settings', async () => {
  const shown = { name: 'prod', description: 'Orders', model: 4, codePage: '273', lu: ['A1', 'A2'] };
  const gateway = await gatewayWith({
    hosts: [
      { ...shown, host: '127.0.0.1', port: 992, tls: { key: 'secret' } },
      { name: 'test', host: '127.0.0.1', port: 23 },
    ],
  });
  expect(JSON.parse((await get(gateway, '/api/hosts?fresh')).body)).toEqual({
    hosts: [
      { ...shown, tls: true },
      { name: 'test', tls: false },
    ],
  });
});

test('two hosts cannot have one name', async () => {
  const host = { name: 'prod', host: '127.0.0.1', port: 23 };
  await expect(gatewayWith({ hosts: [host, host] })).rejects.toThrow('Two hosts are named "prod"');
});

test('a foreign Origin never reaches the host', async () => {
  const { host, sockets } = await hostThat();
  const gateway = await gatewayWith({ hosts: [host] });
  const own = new URL(gateway.url).origin;
  for (const origin of ['http://other.example', 'null', 'http://127.0.0.1:1', `${own}.other.example`]) {
    await expect(connectTo(gateway, 'ws/mvs', { origin })).rejects.toThrow('403');
    expect(await get(gateway, '/api/hosts', { headers: { origin } })).toMatchObject({ status: 403 });
  }
  expect(await firstFrame(await connectTo(gateway, 'ws/mvs', { origin: own }))).toEqual({ type: 'connected' });
  expect(await until(() => sockets.length)).toBe(1);
});

test.each(['rebound.example:8270', 'localhost.rebound.example', '127.0.0.1.rebound.example'])(
  'the Host %s is refused, even with an Origin to match',
  async (host) => {
    const { gateway } = await site();
    const headers = { host, origin: `http://${host}` };
    await expect(connectTo(gateway, 'ws/mvs', { headers })).rejects.toThrow('403');
    expect(await get(gateway, '/', { headers: { host } })).toMatchObject({ status: 403 });
  },
);

test.each(['localhost:9000', 'LOCALHOST', '[::1]:8270', 'app.localhost:8270'])(
  'the Host %s is accepted',
  async (host) => {
    const { gateway } = await site();
    expect(await get(gateway, '/', { headers: { host, origin: `http://${host}` } })).toMatchObject({ status: 200 });
  },
);

test('a WebSocket anywhere but under /ws/ is refused', async () => {
  await expect(connectTo(await gatewayWith({}), 'elsewhere')).rejects.toThrow('404');
});

test('under a sub-path, the page and its WebSockets are there and nowhere else', async () => {
  const { host } = await hostThat((socket) => socket.end());
  const gateway = await gatewayWith({
    hosts: [host],
    basePath: '/3270/',
    webRoot: folderWith({ 'index.html': 'page' }),
  });
  expect(await get(gateway, '/3270/')).toMatchObject({ status: 200, body: 'page' });
  for (const path of ['/', '/3270']) expect((await get(gateway, path)).headers.location).toBe('/3270/');
  for (const path of ['/api/hosts', '/3270x/']) expect((await get(gateway, path)).status).toBe(404);
  for (const path of ['/healthz', '/3270/healthz', '/3270/api/hosts'])
    expect((await get(gateway, path)).status).toBe(200);
  expect(await (await connectTo(gateway)).closed).toBe(1000);
  await expect(connectTo(gateway, '../ws/mvs')).rejects.toThrow('404');
});

test('a portal may read, connect and frame the page, but not publish', async () => {
  const origin = 'https://portal.example.com';
  const gateway = await gatewayWith({ hosts: [(await hostThat()).host], origins: [origin], data: folderWith({}) });
  const ask = (path: string, method = 'GET') => get(gateway, path, { method, headers: { origin } });
  expect(await ask('/api/demos', 'OPTIONS')).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-headers': 'Authorization' },
  });
  const { headers } = await ask('/api/hosts');
  expect(headers).toMatchObject({ 'access-control-allow-origin': origin, vary: 'Origin' });
  expect(headers['content-security-policy']).toContain(`frame-ancestors 'self' ${origin}`);
  expect(await firstFrame(await connectTo(gateway, 'ws/mvs', { origin }))).toEqual({ type: 'connected' });
  expect((await ask('/api/demos/new', 'PUT')).status).toBe(403);
});

test('a request that offers HTTP/2 is answered as if it had not', async () => {
  const gateway = await gatewayWith({ data: folderWith({}) });
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', origin: new URL(gateway.url).origin };
  expect(await get(gateway, '/healthz', { headers })).toMatchObject({ status: 200, body: 'ok\n' });
  const upload = request(`${gateway.url}api/demos/pay`, { method: 'PUT', headers }).end(scriptTitled('Pay'));
  const [response] = await once(upload, 'response');
  expect(response.resume().statusCode).toBe(201);
});
