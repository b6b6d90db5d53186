import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { JWT, tokenFor } from '../../../tests/support/tokens.ts';
import { allTextUnder, filesUnder, libraryAt, scriptTitled } from '../testing/library.ts';
import { auditLinesIn, folderWith, gatewayWith, until } from '../testing/setup.ts';
import { MAX_DEMO_BYTES } from './summaries.ts';

const [ONE, TWO, THREE, BUNDLED] = ['One', 'Two', 'Three', 'Bundled'].map((title) => scriptTitled(title));
const NOBODY = 65534;

async function site(files = {}, options = {}) {
  const folder = folderWith({ 'web/demos/tour.script': BUNDLED, ...files });
  const [data, audit, webRoot] = ['data', 'audit', 'web'].map((name) => join(folder, name));
  const log = { warn: vi.fn() };
  const gateway = await gatewayWith({ webRoot, data, audit, log, ...options });
  const headers = { origin: new URL(gateway.url).origin };
  return {
    ...libraryAt(gateway),
    folder,
    data,
    gateway,
    log,
    events: () => auditLinesIn(audit).map(({ event, demo }) => `${event} ${demo}`),
    shell: (command: string) => execFileSync('sh', ['-ec', command], { cwd: folder }),
    /** Resolves once the gateway has the request and the start of its body. */
    async startUpload(name: string, start: string) {
      const upload = request(`${gateway.url}api/demos/${name}`, {
        method: 'PUT',
        headers: { ...headers, expect: '100-continue' },
      });
      await once(
        upload.on('error', () => {}),
        'continue',
      );
      upload.write(start);
      return upload;
    },
  };
}

/** Permissions do not stop root, so a test that runs as root goes on as another user. */
function obeyPermissionsIn(folder: string) {
  onTestFinished(() => void execFileSync('chmod', ['-R', 'u+rwx', folder]));
  if (process.geteuid() !== 0) return;
  execFileSync('chown', ['-R', String(NOBODY), folder]);
  process.seteuid(NOBODY);
  onTestFinished(() => process.seteuid(0));
}

test('each revision says who saved it, a conflict names that user, and a deletion removes the name', async () => {
  const { gateway, data } = await site({ 'data/demos-v1/pay/1.script': ONE }, { access: { jwt: JWT } });
  const as = (sub: string) => libraryAt(gateway, { authorization: `Bearer ${tokenFor({ sub })}` });
  const [first, second] = [as('AUTHOR1'), as('AUTHOR2')];
  expect(JSON.parse((await first.save('pay', TWO, 1)).body)).toMatchObject({ savedBy: 'AUTHOR1' });
  expect((await second.save('pay', THREE, 1)).body).toContain('AUTHOR1 has saved it');
  await second.save('pay', THREE, 2);
  const authors = async () =>
    JSON.parse((await first.call('api/demos/pay')).body).revisions.map(({ savedBy }) => savedBy);
  expect(await authors()).toEqual(['AUTHOR2', 'AUTHOR1', undefined]);
  expect(await first.list()).toMatchObject([{ savedBy: 'AUTHOR2' }]);

  writeFileSync(join(data, 'demos-v1/pay/3.json'), '{"version":1,"saved');
  expect(await authors()).toEqual([undefined, 'AUTHOR1', undefined]);
  await first.call('api/demos/pay?base=3', 'DELETE');
  expect(allTextUnder(data)).toBe('');
});

test.each(['base=2', 'before=2'])('a backup of hard links keeps the text that ?%s deletes', async (query) => {
  const { folder, data, save, call, shell } = await site();
  await save('pay', ONE);
  await save('pay', TWO, 1);
  shell('cp -al data backup');
  await call(`api/demos/pay?${query}`, 'DELETE');
  expect(allTextUnder(data)).not.toContain(ONE);
  expect(allTextUnder(join(folder, 'backup'))).toBe(ONE + TWO);
});

/** The commands of the manual's section on backups, which calls the library greenroom-data. */
const [BACK_UP, RESTORE_ONE, RESTORE_ALL] = readFileSync(new URL('../../../docs/library.md', import.meta.url), 'utf8')
  .match(/^cp .*backup.*/gm)
  .map((line) => line.replaceAll('greenroom-data', 'data').replaceAll('enter-an-order', 'pay'));

test.each([
  [BACK_UP, RESTORE_ONE],
  [BACK_UP, RESTORE_ALL],
  ['cp -r data backup', 'cp -r backup/. data'],
])('after "%s" and a deletion, "%s" brings the demo back', async (backUp, restore) => {
  const { data, save, read, call, shell, list, revisions } = await site();
  await save('other', ONE);
  await save('pay', ONE);
  await save('pay', TWO, 1);
  shell(backUp);
  await save('other', THREE, 1);
  await save('pay', THREE, 2);
  await call('api/demos/pay?base=3', 'DELETE');
  shell(restore);

  expect((await list()).map(({ name, title }) => `${name} ${title}`).sort()).toEqual(['other Three', 'pay Two']);
  expect([(await read('pay')).body, (await read('pay', 1)).body]).toEqual([TWO, ONE]);
  expect(await save('pay', THREE, 3)).toMatchObject({ status: 409 });
  expect(await save('pay', THREE, 2)).toMatchObject({ status: 200 });
  expect(await revisions('pay')).toEqual([5, 2, 1]);
  await call('api/demos/pay?base=5', 'DELETE');
  expect([await revisions('pay'), allTextUnder(join(data, 'demos-v1/pay'))]).toEqual([[], '']);
});

test('a folder or a file that cannot be read harms only itself, and is logged once', async () => {
  const { folder, data, log, list, read, save } = await site({
    ...Object.fromEntries(['good', 'closed', 'secret'].map((name) => [`data/demos-v1/${name}/1.script`, ONE])),
    'data/closed.script': TWO,
  });
  obeyPermissionsIn(folder);
  chmodSync(join(data, 'demos-v1/closed'), 0);
  chmodSync(join(data, 'demos-v1/secret/1.script'), 0);
  const listed = async () => (await list()).map(({ name, imageCount }) => `${name} ${imageCount}`).sort();
  expect(await listed()).toEqual(['closed.script 1', 'good 1', 'secret 0']);
  await list();
  expect(log.warn.mock.calls.map(([{ detail }]) => /demos-v1.(\w+)/.exec(detail)[1]).sort()).toEqual([
    'closed',
    'secret',
  ]);
  expect(await read('closed')).toMatchObject({ status: 500, body: expect.stringContaining('denies access') });
  expect(await save('secret', TWO, 1)).toMatchObject({ status: 200 });

  chmodSync(data, 0);
  expect((await read('tour')).body).toBe(BUNDLED);
});

test('a read-only revision is deleted like any other, and the deletion is audited once', async () => {
  const { folder, data, save, call, events } = await site();
  await save('pay', ONE);
  await save('pay', TWO, 1);
  obeyPermissionsIn(folder);
  chmodSync(join(data, 'demos-v1/pay/1.script'), 0o444);
  for (const query of ['before=1', 'base=2', 'base=2']) {
    expect(await call(`api/demos/pay?${query}`, 'DELETE')).toMatchObject({ status: 200 });
  }
  expect(allTextUnder(data)).toBe('');
  expect(events()).toEqual(['saved pay', 'saved pay', 'deleted pay']);
});

test('a deletion is audited if it took effect, even where it then fails, and not otherwise', async () => {
  const { folder, data, call, list, events } = await site({
    'data/demos-v1/locked/1.script': ONE,
    'data/demos-v1/pay/1.script': ONE,
    'data/demos-v1/pay/1.0a.tmp/in-the-way': '',
  });
  obeyPermissionsIn(folder);
  chmodSync(join(data, 'demos-v1/locked'), 0o555);
  for (const name of ['locked', 'pay']) expect((await call(`api/demos/${name}?base=1`, 'DELETE')).status).toBe(500);
  expect([await list(), events()]).toMatchObject([[{ name: 'locked' }], ['deleted pay']]);
  expect(allTextUnder(join(data, 'demos-v1/pay'))).toBe('');
});

test('a damaged revision leaves the others open, and can be saved over', async () => {
  const { data, save, read, list, revisions } = await site({
    'data/demos-v1/pay/1.script': ONE,
    'data/demos-v1/pay/3.script': TWO,
    'data/demos-v1/pay/4.script': THREE.slice(0, -8),
    'data/demos-v1/stray': 'a file',
  });
  mkdirSync(join(data, 'demos-v1/pay/2.script'));
  truncateSync(join(data, 'demos-v1/pay/3.script'), 100 * MAX_DEMO_BYTES);
  expect(await list()).toMatchObject([{ name: 'pay', revision: 4, imageCount: 0 }]);
  expect(await revisions('pay')).toEqual([4, 3, 1]);
  expect([(await read('pay', 1)).body, (await read('pay', 3)).status]).toEqual([ONE, 413]);
  expect(await save('pay', THREE, 4)).toMatchObject({ status: 200 });
});

test('a library whose folder vanishes is empty, and the next save makes it again', async () => {
  const { data, save, list } = await site();
  await save('pay', ONE);
  rmSync(data, { recursive: true });
  expect([await list(), (await save('pay', TWO, 1)).status, (await save('pay', TWO)).status]).toEqual([[], 409, 201]);
});

/** Stands in for inspect-thread.ts, and notes each script that it is given. */
const COUNTING_THREAD = `
  const { parentPort, workerData: { bytes, file } } = require('node:worker_threads');
  require('node:fs').appendFileSync(__filename + '.log', require('node:path').basename(file) + ' ');
  parentPort.postMessage({ content: { imageCount: 1 }, utf8: bytes });`;

test('a script is read once, for ten listings at once or for a save and a listing', async () => {
  const inspectThread = join(folderWith({ 'thread.cjs': COUNTING_THREAD }), 'thread.cjs');
  const large = scriptTitled('Large', '*'.repeat(300_000));
  const { list, save } = await site({ 'data/dropped.script': large }, { inspectThread });
  expect((await Promise.all(Array.from({ length: 10 }, list))).flat()).toHaveLength(10);
  await save('pay', large);
  await list();
  expect(readFileSync(`${inspectThread}.log`, 'utf8')).toBe('dropped.script pay.script ');
});

test('uploads that stall hold up no other, and leave nothing behind', async () => {
  const { data, save, startUpload, events } = await site();
  const stalled = await Promise.all(Array.from({ length: 40 }, (_, index) => startUpload(`stalled-${index}`, ONE)));
  expect(await save('pay', TWO)).toMatchObject({ status: 201 });
  for (const upload of stalled) upload.destroy();
  await until(() => filesUnder(data).length === 1);
  expect([allTextUnder(data), events()]).toEqual([TWO, ['saved pay']]);
});

test('an upload or a download that stalls is ended', async () => {
  const files = { 'data/demos-v1/large/1.script': Buffer.alloc(MAX_DEMO_BYTES, '*') };
  const { gateway, startUpload, revisions } = await site(files, { stallMs: 200 });
  const [download] = await once(request(`${gateway.url}demos/large.script`).end(), 'response');
  // A client that does not read cannot see the end, so three stalled uploads in a row tell the time.
  for (let round = 0; round < 3; round++) await once(await startUpload('pay', ONE), 'error');
  await expect(text(download)).rejects.toThrow('aborted');
  expect(await revisions('pay')).toEqual([]);
});

test('requests that are sent without waiting for the answers take effect in order', async () => {
  const { host, origin, port } = new URL((await site()).gateway.url);
  const head = `HTTP/1.1\r\nHost: ${host}\r\nOrigin: ${origin}\r\n`;
  const put = (query: string, body: string) =>
    `PUT /api/demos/pay${query} ${head}Content-Length: ${body.length}\r\n\r\n${body}`;
  const client = connect(Number(port), '127.0.0.1');
  client.write(`${put('', ONE)}${put('?base=1', TWO)}GET /demos/pay.script ${head}Connection: close\r\n\r\n`);
  const answers = await text(client);
  expect([answers.match(/(?<=HTTP.1.1 )\d+/g), answers.endsWith(TWO)]).toEqual([['201', '200', '200'], true]);
});

test('a drain waits for a save that is under way', async () => {
  const { gateway, startUpload, events } = await site();
  const upload = await startUpload('pay', ONE.slice(0, 10));
  const stopped = gateway.drain(600).then(gateway.close);
  expect((await fetch(`${gateway.url}healthz`)).status).toBe(503);
  const [response] = await once(upload.end(ONE.slice(10)), 'response');
  await stopped;
  expect([response.statusCode, events()]).toEqual([201, ['saved pay']]);
});
