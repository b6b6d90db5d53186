import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { frameRecord } from '@greenroom/tn3270/wire';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PLAIN_TN3270 } from '../../../../tests/support/scripted-host.ts';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';
import { listen } from '../../../../tests/support/servers.ts';
import { watchedHost } from '../../../../tests/support/watched-host.ts';
import { signOn, titled } from '../../../automation/src/testing/scripted.ts';

const folder = mkdtempSync(join(tmpdir(), 'greenroom-start-'));
afterAll(() => rmSync(folder, { recursive: true }));

function launch(args, env = {}) {
  const child = spawn(process.execPath, args, { cwd: folder, env });
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ ...output, status })) };
}

const start = (args, env?) => launch([BUILT_CLI, 'start', ...args], env).ended;

function configFor(port, logon) {
  const file = join(folder, `${port}.json`);
  writeFileSync(file, JSON.stringify({ version: 1, hosts: [{ name: 'mock', address: `127.0.0.1:${port}`, logon }] }));
  return ['--config', file];
}

test.each([
  ["S BBVTAS.MAK1,P='LOGON APPLID(BBVTAS) TERMID(F099J206) DATA(MAK1 OPT(Z;1)'", /User MAK1.*Screen EZM390/s],
  ["S BBVTAS.SXC2,SUF=SC,P='LOGON OPT(Z;1;;;;;SCR OVERVIEW;ASU 5)'", /User SXC2.*Screen OVERVIEW.*ASU: every 5 s/s],
  ['S BBVTAS.LRP1,SUF=LP', /Screen USERS.*LRP1 +at F099J208/s],
])('%s reaches its screen with no setting up', async (command, screen) => {
  const { stdout, stderr, status } = await start(command.includes("'") ? [command] : command.split(' '));
  expect([status, stdout]).toEqual([0, expect.stringMatching(screen)]);
  expect(stderr).toMatch(/^AUTOLOGON in progress: \w+ to BBVTAS at F099J20\d\n$/);
});

test('The default member, P and a password from the environment all reach the host', async () => {
  mkdirSync(join(folder, 'parm'));
  writeFileSync(join(folder, 'parm/bbvtas00.txt'), 'LOGON APPLID(BBVTAS) TERMID(TERM0042)\r\nACCOUNT=A1\r\nSYSPREF=P1');
  const args = ["S BBVTAS.OPER,P='LOGON DATA(OPER):SYSPREF=P2:DEVGROUP=VIO'", '--members', 'parm'];
  const { stdout, stderr } = await start(args, { GREENROOM_PASSWORD: 'tide4table' });
  expect(stdout).toMatch(/User OPER.*: +TERM0042.*: +A1.*: +VIO.*: +P2/s);
  expect(stdout + stderr).not.toMatch(/tide4table/i);
});

test('A rejected password ends even a display that is to stay, with status 8', async () => {
  const result = await start(["S BBVTAS.A,P='LOGON APPLID(HARBOUR) TERMID(HARBOUR) DATA(DEMO/WRONG)'", '--stay']);
  expect(result).toMatchObject({ status: 8, stderr: expect.stringMatching(/rejected DEMO: "HS104E/) });
});

/** The arguments for a log-on at a host that does this with its socket when it gets the password. */
async function hostThatAnswers(answer) {
  const host = await listen((socket) => {
    socket.write(Buffer.concat([PLAIN_TN3270, frameRecord(signOn().build())]));
    socket.on('data', (bytes) => bytes.includes(Buffer.from('ffef', 'hex')) && answer(socket));
  });
  onTestFinished(() => host.close());
  const logon = { screens: [{ when: 'SIGN ON', fill: { User: '{USERID}', Password: '{PASSWORD}' } }], ready: 'MENU' };
  const command = "S BBVTAS.A,P='LOGON APPLID(TSO) TERMID(LU1) DATA(OPER/tide)'";
  return { host, args: [command, ...configFor(host.port, logon)] };
}

test('A host that hangs up on the password gets no second connection', async () => {
  const { host, args } = await hostThatAnswers((socket) => socket.destroy());
  const { status } = await start([...args, '--stay']);
  expect([status, host.sockets.length]).toEqual([8, 1]);
});

test('A password that the host repeats is not printed, at the target screen or later', async () => {
  const show = (socket, title) => socket.write(frameRecord(titled(title).build()));
  const { host, args } = await hostThatAnswers((socket) => show(socket, 'MENU OF OPER/TIDE'));
  expect((await start(args)).stdout).toContain('MENU OF OPER/****');
  const { output } = launch([BUILT_CLI, 'start', ...args, '--stay']);
  await expect.poll(() => output.stdout, { timeout: 25_000 }).toContain('MENU OF OPER/****');
  show(host.sockets.at(-1), 'TIDE EXPIRES SOON');
  await expect.poll(() => output.stdout, { timeout: 25_000 }).toContain('**** EXPIRES SOON');
});

test('The wall display example comes back after a drop', async () => {
  const host = await watchedHost();
  onTestFinished(host.close);
  const example = fileURLToPath(new URL('../../../../docs/examples/wall-display.mjs', import.meta.url));
  const { output } = launch([example], { SESSION_PORT: String(host.port) });
  const overview = /User WALL.*OVERVIEW.*ASU: every 1 s/s;
  await expect.poll(() => output.stdout, { timeout: 25_000 }).toMatch(overview);
  host.drop();
  await expect.poll(() => host.timesTyped('ASU 1'), { timeout: 25_000 }).toBe(2);
  output.stdout = '';
  await expect.poll(() => output.stdout, { timeout: 25_000 }).toMatch(overview);
});
