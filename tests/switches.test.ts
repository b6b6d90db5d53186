import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Ati } from '../packages/automation/src/ati/module.ts';
import { runNode } from '../packages/cli/src/testing/run-node.ts';
import { DEMANDING_HOSTS } from './support/demanding-hosts.ts';
import { BUILT_CLI, serve } from './support/serve.ts';
import { listen } from './support/servers.ts';

/** For each host: its key's value, its flags, ATI's variable, and the advice that a program gets without them. */
const SWITCHES = [
  ['terminalType', 'IBM-3278-2-E', '--terminal-type IBM-3278-2-E', 'SESSION_DEVICE_TYPE', 'Set another terminal type'],
  ['deviceName', 'DSP01', '--device-name DSP01', 'SESSION_DEVICE_NAME', 'Set a device name'],
  ['contentionResolution', false, '--no-contention-resolution', 'SESSION_CONTENTION_RESOLUTION', 'turn off contention'],
  ['unlockOnBind', true, '--unlock-on-bind', 'SESSION_UNLOCK_ON_BIND', 'turn on unlock on BIND'],
];

const servers = await Promise.all(SWITCHES.map(([name]) => listen(DEMANDING_HOSTS[name])));
const addresses = Object.fromEntries(SWITCHES.map(([name], index) => [name, `127.0.0.1:${servers[index].port}`]));
const hosts = SWITCHES.map(([name, value]) => ({ name, address: addresses[name], [name]: value }));
const gateway = await serve({ config: { hosts } });
const throughGateway = (name) => `${gateway.url.replace('http', 'ws')}ws/${name}`;
afterAll(() => Promise.all([gateway.stop(), ...servers.map((server) => server.close())]));

/** Types CESN once the keyboard is free, and gives the screen or the error. */
async function sesscmd(address, flags = [], seconds = 30) {
  const args = ['sesscmd', '--connect', address, ...flags, `'CESN' CMDWAIT(${seconds})`];
  const { stdout, stderr } = await runNode([BUILT_CLI, ...args]);
  return stdout + stderr;
}

async function atiGetsIn(variables) {
  const ati = new Ati();
  onTestFinished(() => ati.drop('SESSION'));
  for (const [variable, value] of Object.entries(variables)) ati.set(variable, value);
  await ati.set('SESSION', 'A');
  const rc = await ati.send('CESN[enter]');
  return rc === 0 && (await ati.wait(30, () => ati.scrhas('WELCOME'))) === 1;
}

test.each(SWITCHES)('ATI sets %s, and takes it from a gateway', async (name, value, _, variable) => {
  const text = typeof value === 'string' ? value : String(Number(value));
  expect(await atiGetsIn({ SESSION_HOST: addresses[name], [variable]: text })).toBe(true);
  expect(await atiGetsIn({ SESSION_HOST: throughGateway(name) })).toBe(true);
});

test.each(SWITCHES)('a command names %s, sets it, and takes it from a gateway', async (name, _, flags, __, advice) => {
  const [without, withFlag, fromGateway] = await Promise.all([
    sesscmd(addresses[name], [], 3),
    sesscmd(addresses[name], flags.split(' ')),
    sesscmd(throughGateway(name)),
  ]);
  expect(without).toContain(advice);
  for (const output of [withFlag, fromGateway]) expect(output).not.toContain(advice);
  for (const output of [withFlag, fromGateway]) expect(output).toContain('WELCOME');
});

test("a flag goes over the gateway's key, which its list of hosts shows", async () => {
  expect(await sesscmd(throughGateway('deviceName'), ['--device-name', 'MINE'])).toContain('WELCOME MINE');
  const { hosts: listed } = await (await fetch(`${gateway.url}api/hosts`)).json();
  expect(listed).toContainEqual({ name: 'contentionResolution', tls: false, contentionResolution: false });
});
