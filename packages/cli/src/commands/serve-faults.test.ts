import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { allTextUnder, libraryAt, scriptTitled } from '../../../../gateway/src/testing/library.ts';
import { auditLinesIn, connectTo, folderWith, get, until } from '../../../../gateway/src/testing/setup.ts';
import { lacksProgram } from '../../../../tests/support/programs.ts';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';
import { freePort, refusingPort } from '../../../../tests/support/servers.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'x-user' } };
const ONE = scriptTitled('One');

/** Unlike `serve`, this reads nothing of the gateway's output. */
async function started(config = {}, { files = {}, before = undefined } = {}) {
  const hosts = [{ name: 'mvs', address: `127.0.0.1:${await refusingPort()}` }];
  const port = await freePort();
  const folder = folderWith({ config: JSON.stringify({ version: 1, port, hosts, data: 'data', ...config }), ...files });
  const child = spawn(process.execPath, [BUILT_CLI, 'serve', '--config', join(folder, 'config')]);
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
  before?.(child);
  const gateway = { url: `http://127.0.0.1:${port}/` };
  const isUp = () => get(gateway, '/healthz').then(Boolean, () => false);
  await until(async () => child.exitCode !== null || (await isUp()));
  return {
    ...libraryAt(gateway),
    folder,
    child,
    gateway,
    isUp,
    /** Each attempt writes a line to the audit log, and one to standard error. */
    failToConnect: async (headers = {}) => (await connectTo(gateway, 'ws/mvs', { headers })).closed,
    stop: async () => (child.kill('SIGTERM'), (await exited)[0]),
    limitFileSize: (bytes: number | string) => execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`]),
  };
}

function collected(stream) {
  let text = '';
  stream.on('data', (chunk) => (text += chunk));
  return () => text;
}

test.each([[['stdout']], [['stderr']], [['stdout', 'stderr']]])(
  'it goes on when the reader of %j leaves',
  async (names) => {
    const { child, failToConnect, isUp, stop } = await started({ audit: '-' });
    const log = collected(child.stderr);
    for (const name of names) await once(child[name].destroy(), 'close');
    for (let count = 0; count < 3; count++) expect(await failToConnect()).toBe(1014);
    expect(await isUp()).toBe(true);
    if (!names.includes('stderr')) await until(() => log().match(/missing from the audit log.*closed/g)?.length === 3);
    expect(await stop()).toBe(0);
  },
);

test('it starts with nobody to read its output', async () => {
  const { isUp, stop } = await started({}, { before: (child) => child.stdout.destroy() });
  expect([await isUp(), await stop()]).toEqual([true, 0]);
});

/** 100 audit lines with this name are more than a pipe holds. */
const LONG_NAME = { 'x-user': 'U'.repeat(8000) };
const UNLIMITED = { access, limits: { connectsPerMinutePerUser: 1000 } };

test('a reader of the audit log that stalls gets every line once it reads', async () => {
  const { child, failToConnect } = await started({ audit: '-', ...UNLIMITED });
  for (let count = 0; count < 100; count++) await failToConnect(LONG_NAME);
  const output = collected(child.stdout);
  const lines = await until(() => (output().match(/^{.*\n/gm)?.length === 100 ? output().match(/^{.*/gm) : false));
  expect(new Set(lines.map((line) => JSON.parse(line).connection)).size).toBe(100);
});

test('readers that never read do not keep it from stopping', async () => {
  const { failToConnect, stop } = await started({ audit: '-', ...UNLIMITED });
  for (let count = 0; count < 100; count++) await failToConnect(LONG_NAME);
  expect(await stop()).toBe(0);
});

test('an audit file that is a pipe with a stalled reader holds up no client', async () => {
  const audit = join(folderWith({}), 'pipe');
  execFileSync('mkfifo', [audit]);
  const reader = openSync(audit, constants.O_RDONLY | constants.O_NONBLOCK);
  onTestFinished(() => closeSync(reader));
  const { failToConnect, gateway } = await started({ audit, ...UNLIMITED });
  for (let count = 0; count < 20; count++) expect(await failToConnect(LONG_NAME)).toBe(1014);
  expect((await get(gateway, '/metrics')).body).toMatch(/^greenroom_audit_lines_unwritten [1-9]/m);
});

test('half a line at the end of the audit log does not spoil the next', async () => {
  const { folder, save } = await started({ audit: 'audit' }, { files: { audit: '{"version":1,"ti' } });
  await save('pay', ONE);
  expect(JSON.parse(readFileSync(join(folder, 'audit'), 'utf8').split('\n')[1])).toMatchObject({ event: 'saved' });
});

describe.skipIf(lacksProgram('prlimit', 'the tests of a full disk and of memory'))('on Linux', () => {
  test('a full disk leaves no half line in the audit log, which gets every line once there is room', async () => {
    const { folder, save, limitFileSize } = await started({ audit: 'audit' });
    const audit = join(folder, 'audit');
    const demos = () => auditLinesIn(audit).map(({ demo }) => demo);
    await save('one', ONE);
    limitFileSize(statSync(audit).size + 20);
    for (const name of ['two', 'three']) expect(await save(name, ONE)).toMatchObject({ status: 201 });
    await expect.poll(demos).toEqual(['one']);
    limitFileSize('unlimited');
    await expect.poll(demos, { timeout: 20_000 }).toEqual(['one', 'two', 'three']);
  });

  test('a save to a full disk says so, and leaves nothing behind', async () => {
    const { folder, save, revisions, limitFileSize } = await started({ audit: 'audit' });
    await save('pay', ONE);
    limitFileSize(100_000);
    const answer = await save('pay', scriptTitled('Large', '*'.repeat(3_000_000)), 1);
    expect(answer).toMatchObject({ status: 500, body: expect.stringContaining('cannot take a file of this size') });
    expect([await revisions('pay'), allTextUnder(join(folder, 'data'))]).toEqual([[1], ONE]);
    expect(auditLinesIn(join(folder, 'audit'))).toHaveLength(1);
  });

  test('a client that asks for many downloads at once and reads none holds one file, until it leaves', async () => {
    const files = { 'data/demos-v1/large/1.script': Buffer.alloc(16_000_000, '*') };
    const { child, gateway, isUp } = await started({}, { files });
    const openFiles = () => readdirSync(`/proc/${child.pid}/fd`).length;
    const { port, host } = new URL(gateway.url);
    const before = openFiles();
    const client = connect(Number(port), '127.0.0.1').on('error', () => {});
    client.write(`GET /demos/large.script HTTP/1.1\r\nHost: ${host}\r\n\r\n`.repeat(50));
    await once(client, 'readable');
    expect(await isUp()).toBe(true);
    // The socket and the file, and perhaps a new socket for the health check.
    expect(openFiles()).toBeLessThanOrEqual(before + 3);
    client.destroy();
    await until(() => openFiles() <= before);
  });

  test('24 saves of 16 MB at once are never all in memory', async () => {
    const { child, save } = await started();
    const script = Buffer.from(scriptTitled('Large', `* ${'x'.repeat(997)}\n`.repeat(16_000)));
    const peakBytes = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]);
    await save('pay', script);
    const afterOne = peakBytes();
    const answers = await Promise.all(Array.from({ length: 24 }, () => save('pay', script, 1)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(23).fill(409)]);
    expect(peakBytes() - afterOne).toBeLessThan(24 * script.length);
  }, 120_000);
});

test('the limit on the size of a config holds for a pipe', () => {
  const command = `head -c 5000000 /dev/zero | tr '\\0' ' ' | "$0" "$1" serve --config /dev/stdin`;
  const result = spawnSync('sh', ['-c', command, process.execPath, BUILT_CLI], { encoding: 'utf8' });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('larger than 4 MB') });
});
