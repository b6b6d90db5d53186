import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allTextUnder, filesUnder, libraryAt, scriptTitled } from '../testing/library.ts';
import { folderWith, gatewayWith } from '../testing/setup.ts';
import { MAX_DEMO_BYTES } from './summaries.ts';

const [ONE, TWO, THREE, BUNDLED] = ['One', 'Two', 'Three', 'Bundled'].map((title) => scriptTitled(title));

async function site(files = {}) {
  const folder = folderWith({ 'web/demos/tour.script': BUNDLED, ...files });
  const data = join(folder, 'data');
  const gateway = await gatewayWith({ webRoot: join(folder, 'web'), data });
  /** Unlike fetch, this sends the path as it is given. */
  const put = (path: string, headers = {}) =>
    request(gateway.url, { path, method: 'PUT', headers: { origin: new URL(gateway.url).origin, ...headers } });
  return { folder, data, gateway, put, ...libraryAt(gateway) };
}

test('an update keeps the link, and every revision can be listed and opened', async () => {
  const { data, save, read, list, revisions } = await site();
  expect(await list()).toEqual([]);
  expect(existsSync(data)).toBe(false);
  expect(await save('pay', ONE)).toMatchObject({ status: 201 });
  expect(await save('pay', TWO, 1)).toMatchObject({ status: 200 });

  const newest = await read('pay');
  expect([newest.body, newest.headers.get('greenroom-revision')]).toEqual([TWO, '2']);
  expect((await read('pay', 1)).body).toBe(ONE);
  expect(await read('pay', 3)).toMatchObject({ status: 404 });
  expect(await revisions('pay')).toEqual([2, 1]);
  expect(await list()).toMatchObject([{ name: 'pay', title: 'Two', revision: 2, imageCount: 1, size: TWO.length }]);
});

test('a save that does not follow the newest revision is a conflict, and changes nothing', async () => {
  const { save, read, revisions } = await site();
  await save('pay', ONE);
  await save('pay', TWO, 1);
  for (const base of [undefined, 1, 3]) expect(await save('pay', THREE, base)).toMatchObject({ status: 409 });
  expect(await save('other', THREE, 1)).toMatchObject({ status: 409 });
  expect([(await read('pay')).body, await revisions('pay')]).toEqual([TWO, [2, 1]]);
});

test('deleted revisions are gone from the disk with any unfinished save, and their numbers stay taken', async () => {
  const { data, save, read, call, revisions } = await site();
  await save('pay', scriptTitled('ACCOUNT 4711'));
  await save('pay', TWO, 1);
  await save('pay', THREE, 2);
  writeFileSync(join(data, 'demos-v1/pay/1.0a-1b.tmp'), 'ACCOUNT 4711');
  expect(await call('api/demos/pay?before=4', 'DELETE')).toMatchObject({ status: 404 });
  expect(await call('api/demos/pay?before=3', 'DELETE')).toMatchObject({ status: 200 });

  expect(allTextUnder(data)).toBe(THREE);
  expect(await revisions('pay')).toEqual([3]);
  expect(await read('pay', 1)).toMatchObject({ status: 404 });
  expect(await save('pay', ONE, 1)).toMatchObject({ status: 409 });
});

test('only the newest revision deletes a demo, and a stale author cannot overwrite its successor', async () => {
  const { data, save, read, call, list, revisions } = await site();
  await save('pay', ONE);
  await save('pay', TWO, 1);
  expect(await call('api/demos/pay', 'DELETE')).toMatchObject({ status: 400 });
  expect(await call('api/demos/pay?base=1', 'DELETE')).toMatchObject({ status: 409 });
  expect(await call('api/demos/pay?base=2', 'DELETE')).toMatchObject({ status: 200 });
  expect([await list(), (await read('pay')).status, allTextUnder(data)]).toEqual([[], 404, '']);

  expect(await save('pay', THREE)).toMatchObject({ status: 201 });
  expect(await save('pay', ONE, 1)).toMatchObject({ status: 409 });
  expect(await revisions('pay')).toEqual([4]);
});

test('a deletion that was cut short shows nothing, and the next one finishes it', async () => {
  const { data, read, call } = await site({ 'data/demos-v1/pay/1.script': ONE, 'data/demos-v1/pay/2.script': '' });
  expect([(await read('pay')).status, (await read('pay', 1)).status]).toEqual([404, 404]);
  await call('api/demos/pay?base=1', 'DELETE');
  expect(allTextUnder(data)).toBe('');
});

test('a name is refused unless it is a plain folder name on every system', async () => {
  const { folder, put } = await site();
  const paths = ['..', '.', '../x', '%2e%2e%2fx', '%252e%252e', 'a/b', 'a%5cb', '%2fx', 'a%00', '%', 'a%0a', 'c:x'];
  const names = ['Pay', 'pay.', 'pay%20', '.pay', 'con', 'nul', 'com1', 'lpt9', 'pay~1', '%C5%BF', 'x'.repeat(65)];
  for (const name of [...paths, ...names]) {
    for (const query of ['', '?base=1']) {
      const [response] = await once(put(`/api/demos/${name}${query}`).end(ONE), 'response');
      expect(response.resume().statusCode, name).toBe(400);
    }
  }
  expect(filesUnder(folder)).toHaveLength(1);
});

test('nothing outside the folder is read or written, by name or through a symbolic link', async () => {
  const { folder, data, save, read, call, list } = await site({ 'outside/1.script': ONE });
  mkdirSync(join(data, 'demos-v1/inner'), { recursive: true });
  symlinkSync(join(folder, 'outside'), join(data, 'demos-v1/linked'));
  symlinkSync(join(folder, 'outside/1.script'), join(data, 'demos-v1/inner/1.script'));
  symlinkSync(join(folder, 'outside/1.script'), join(data, 'dropped.script'));

  expect(await list()).toEqual([]);
  for (const name of ['linked', 'inner', 'dropped', '../outside/1']) expect((await read(name)).status, name).toBe(404);
  expect(await save('linked', TWO)).toMatchObject({ status: 500, body: expect.not.stringContaining(folder) });
  await save('inner', TWO);
  expect(await call('api/demos/inner?base=2', 'DELETE')).toMatchObject({ status: 200 });
  expect(allTextUnder(join(folder, 'outside'))).toBe(ONE);
});

test('a dropped file appears and follows its changes, and no save replaces it', async () => {
  const { data, save, read, list } = await site({ 'data/notes.txt': ONE, 'data/._Pay.script': 'x' });
  writeFileSync(join(data, 'Pay.SCRIPT'), Buffer.from(`\ufeff${ONE}`, 'utf16le'));
  expect(await list()).toMatchObject([{ name: 'Pay', title: 'One', imageCount: 1 }]);
  writeFileSync(join(data, 'Pay.SCRIPT'), TWO);
  expect(await list()).toMatchObject([{ title: 'Two' }]);
  expect((await read('Pay')).body).toBe(TWO);
  expect(await save('pay', THREE)).toMatchObject({ status: 400, body: expect.stringContaining('administrator') });
  writeFileSync(join(data, 'Pay.SCRIPT'), '<OUTPUT>');
  expect(await list()).toMatchObject([{ name: 'Pay', imageCount: 0 }]);
});

test('nothing hides a bundled or a saved demo: a dropped file of that name keeps its extension', async () => {
  const { data, save, read, list } = await site({ 'data/tour.script': ONE });
  expect(await save('tour', TWO)).toMatchObject({ status: 400, body: expect.stringContaining('comes with') });
  await save('pay', TWO);
  writeFileSync(join(data, 'pay.script'), THREE);
  expect((await list()).map(({ name }) => name).sort()).toEqual(['pay', 'pay.script', 'tour.script']);
  const bodies = ['tour', 'tour.script', 'pay', 'pay.script'].map(async (name) => (await read(name)).body);
  expect(await Promise.all(bodies)).toEqual([BUNDLED, ONE, TWO, THREE]);
});

test('an upload must be a demo that plays, and is kept as UTF-8', async () => {
  const { save, read } = await site();
  for (const body of ['', '<html></html>']) expect(await save('pay', body)).toMatchObject({ status: 422 });
  expect(await save('pay', '\n<OUTPUT>')).toMatchObject({ status: 422, body: expect.stringContaining('pay.script:2') });
  await save('pay', Buffer.from(`\ufeff${scriptTitled('Größe')}`, 'utf16le'));
  expect((await read('pay')).body).toBe(scriptTitled('Größe'));
});

test.each([
  ['announces its size', { 'content-length': MAX_DEMO_BYTES + 1 }, 1],
  ['does not', {}, MAX_DEMO_BYTES + 1],
])('too large an upload is refused before its end if it %s', async (_, headers, sent) => {
  const upload = (await site()).put('/api/demos/pay', headers);
  upload.write(Buffer.alloc(sent));
  const [response] = await once(upload, 'response');
  upload.destroy();
  expect(response.statusCode).toBe(413);
});

test('a write needs our own Origin', async () => {
  const { gateway, save, revisions } = await site();
  await save('pay', ONE);
  for (const method of ['PUT', 'DELETE']) {
    for (const headers of [{}, { origin: 'null' }, { origin: 'http://other.example' }]) {
      expect((await fetch(`${gateway.url}api/demos/pay?base=1`, { method, headers, body: TWO })).status).toBe(403);
    }
  }
  expect(await revisions('pay')).toEqual([1]);
});

test('a script is served as plain text, whatever it holds', async () => {
  const { save, read } = await site({ 'data/page.script': '<!doctype html><b>x</b>' });
  await save('pay', ONE);
  for (const name of ['pay', 'page', 'tour']) {
    expect(Object.fromEntries((await read(name)).headers), name).toMatchObject({
      'content-type': 'text/plain; charset=utf-8',
      'x-content-type-options': 'nosniff',
    });
  }
});

test('a file in place of the folder stops the start', async () => {
  await expect(site({ data: 'a file' })).rejects.toThrow('cannot hold the demo library. It is a file.');
});
