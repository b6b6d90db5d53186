import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { request } from 'node:http';
import type { RequestOptions } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import type { Gateway } from './gateway.ts';
import { connectTo, folderWith, gatewayWith, hostThat } from './testing/setup.ts';

/** Unlike fetch, this sends the path and the Host header as they are given. */
async function get({ url }: Gateway, path: string, options: RequestOptions = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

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
    origins: [],
  });
});

test('a foreign Origin never reaches the host', async () => {
  const { host, sockets } = await hostThat();
  const gateway = await gatewayWith({ hosts: [host] });
  const own = new URL(gateway.url).origin;
  for (const origin of ['http://other.example', 'null', 'http://127.0.0.1:1', `${own}.other.example`]) {
    await expect(connectTo(gateway, 'ws/mvs', { origin })).rejects.toThrow('403');
    expect(await get(gateway, '/api/hosts', { headers: { origin } })).toMatchObject({ status: 403 });
  }
  expect(sockets).toEqual([]);
  await expect(connectTo(gateway, 'ws/mvs', { origin: own })).resolves.toBeDefined();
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
  'the Host %s is let in',
  async (host) => {
    const { gateway } = await site();
    expect(await get(gateway, '/', { headers: { host, origin: `http://${host}` } })).toMatchObject({ status: 200 });
  },
);

test('a WebSocket anywhere but under /ws/ is refused', async () => {
  await expect(connectTo(await gatewayWith({}), 'elsewhere')).rejects.toThrow('404');
});
