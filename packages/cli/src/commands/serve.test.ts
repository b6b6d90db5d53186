import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { BUILT_CLI, serve } from '../../../../tests/support/serve.ts';
import { listen } from '../../../../tests/support/servers.ts';

async function served(options?: Parameters<typeof serve>[0]) {
  const gateway = await serve(options);
  onTestFinished(async () => void (await gateway.stop()));
  const { hosts } = await (await fetch(`${gateway.url}api/hosts`)).json();
  return { ...gateway, hosts };
}

function failureOf(...args: string[]): string {
  const result = spawnSync(process.execPath, [BUILT_CLI, 'serve', ...args], { encoding: 'utf8', timeout: 20_000 });
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^greenroom: .*\n$/) });
  return result.stderr;
}

test.each(['SIGINT', 'SIGTERM'] as const)('with no host it serves the practice host, until %s', async (signal) => {
  const { url, hosts, stop } = await served({ config: { drainSeconds: 0 } });
  expect(hosts).toMatchObject([{ name: 'practice', tls: false }]);
  expect(await (await fetch(url)).text()).toContain('<title>');

  const socket = new WebSocket(`${url}ws/practice`);
  const greeting = await new Promise((resolve) => socket.on('message', (data, isBinary) => isBinary && resolve(data)));
  expect(greeting).toEqual(Buffer.of(0xff, 0xfd, 0x28));

  const told = [];
  socket.on('message', (text) => told.push(JSON.parse(text)));
  const [status] = await Promise.all([stop(signal), once(socket, 'close')]);
  const warnings = signal === 'SIGTERM' ? [{ type: 'draining' }] : [];
  expect(told).toMatchObject([...warnings, { cause: 'gateway-stopped' }]);
  expect(status).toBe(0);
});

test('a SIGTERM to npm start stops the gateway too', async () => {
  const npm = spawn('npm', ['start', '--silent', '--ignore-scripts', '--', '--port', '0']);
  const url = /http:\S+/.exec(String(await once(npm.stdout, 'data')))![0];
  expect((await fetch(`${url}healthz`)).ok).toBe(true);
  npm.kill('SIGTERM');
  // The gateway shares this pipe, so it closes only when both have ended.
  await once(npm.stdout.resume(), 'close');
  await expect(fetch(`${url}healthz`)).rejects.toThrow();
});

test('options add hosts to those of the config file, --port wins over its port, and a TLS port without TLS is warned of', async () => {
  const taken = await listen();
  onTestFinished(taken.close);
  const { hosts, log } = await served({
    config: { port: taken.port, hosts: [{ name: 'filed', address: '127.0.0.1:1', model: 5 }] },
    args: ['--host', 'plain=127.0.0.1:992', '--host', 'secure=tls://127.0.0.1:3'],
  });
  expect(hosts).toEqual([
    { name: 'filed', tls: false, model: 5 },
    { name: 'plain', tls: false },
    { name: 'secure', tls: true },
  ]);
  await expect.poll(log, { timeout: 20_000 }).toMatch(/"host":"plain".*usually for TLS/);
});

test('a port that was asked for and is in use is an error', async () => {
  const taken = await listen();
  onTestFinished(taken.close);
  expect(failureOf('--port', String(taken.port))).toContain(`Port ${taken.port} is in use`);
});

test.each([
  [{ rules: [{ users: '*', hosts: 'prd' }] }, 'rules[0].hosts has "prd"'],
  [{ audit: 'no-such-folder/audit' }, 'audit ('],
])('a mistake that shows only once the hosts are known names the config file too: %j', (settings, mistake) => {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-serve-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'greenroom.json');
  writeFileSync(file, JSON.stringify({ version: 1, ...settings }));
  expect(failureOf('--port', '0', '--config', file)).toContain(`${file}: ${mistake}`);
});

test.each([
  ['--port http', 'from 0 to 65535'],
  ['--prot 1', 'Did you mean --port?'],
  ['--config no-such-file.json', 'no-such-file.json: There is no such file'],
  ['--start prod=S', 'There is no host "prod"'],
])('serve %s fails in one plain line', (args, message) => {
  expect(failureOf(...args.split(' '))).toContain(message);
});
