import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, gatewayWith } from '../testing/setup.ts';

const ASSET = 'assets/app-1a2b.js';
const GZIPPED = gzipSync('code');

/** Gives a function that asks for a path. Unlike fetch, it leaves the bytes as they came. */
async function site() {
  const webRoot = folderWith({
    'index.html': 'page',
    [ASSET]: 'code',
    'embed.js': 'tag',
    'ati.js': 'module',
    'demos/tour.script': '*',
  });
  writeFileSync(join(webRoot, `${ASSET}.gz`), GZIPPED);
  const { url } = await gatewayWith({ webRoot });
  return async (path, headers = {}) => {
    const [response] = await once(get(url + path, { headers }), 'response');
    return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
  };
}

test.each(['gzip', 'gzip, deflate, br, zstd', 'br;q=1.0, GZIP;q=0.8'])('%s gets the gzipped file', async (accepted) => {
  const { headers, body } = await (await site())(ASSET, { 'accept-encoding': accepted });
  expect(headers).toMatchObject({ 'content-encoding': 'gzip', 'content-type': 'text/javascript' });
  expect(body).toEqual(GZIPPED);
});

test.each(['', 'identity', 'br', 'gzip;q=0', 'gzip; q=0.0, identity'])('"%s" gets the plain file', async (accepted) => {
  const { headers, body } = await (await site())(ASSET, { 'accept-encoding': accepted });
  expect([headers['content-encoding'], String(body)]).toEqual([undefined, 'code']);
});

test('a file that has not changed is confirmed with the headers that it came with', async () => {
  const ask = await site();
  const first = await ask(ASSET, { 'accept-encoding': 'gzip' });
  const again = await ask(ASSET, { 'accept-encoding': 'gzip', 'if-none-match': first.headers.etag });
  expect(again.status).toBe(304);
  for (const { headers } of [first, again]) {
    expect(headers).toMatchObject({
      'cache-control': 'public, max-age=31536000, immutable',
      vary: 'Accept-Encoding',
      'access-control-allow-origin': '*',
    });
  }
});

test('the script tag of a portal is revalidated, and only code is open to every origin', async () => {
  const ask = await site();
  expect((await ask('embed.js')).headers).toMatchObject({
    'cache-control': 'no-cache',
    'access-control-allow-origin': '*',
  });
  for (const path of ['', 'demos/tour.script', 'assets/..%2fdemos%2ftour.script', 'api/hosts']) {
    expect((await ask(path)).headers['access-control-allow-origin']).toBeUndefined();
  }
});

test('a portal may import ATI', async () => {
  const ask = await site();
  expect(await ask('ati.js', { origin: 'https://other.example.com' })).toMatchObject({
    status: 200,
    headers: { 'cache-control': 'no-cache', 'access-control-allow-origin': '*' },
  });
});

test('a site that is not listed may load the code, and nothing else', async () => {
  const ask = await site();
  const statusOf = async (path) => (await ask(path, { origin: 'https://other.example.com' })).status;
  expect(await Promise.all(['embed.js', ASSET, 'demos/tour.script', 'api/hosts'].map(statusOf))).toEqual([
    200, 200, 403, 403,
  ]);
  expect((await ask('embed.js', { host: 'other.example.com' })).status).toBe(403);
});
