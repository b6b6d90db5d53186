import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readConfig } from '../config/read-config.ts';
import { connectTo, firstFrame, folderWith, gatewayWith, get, hostThat, until } from '../testing/setup.ts';

const DEMO = readFileSync(new URL('../../../public/demos/order-entry.script', import.meta.url), 'utf8');
const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User', groupsHeader: 'X-Groups' } };
const ANN = { headers: { 'X-User': 'ann', 'X-Groups': 'tellers' } };
const BOB = { headers: { 'X-User': 'bob' } };
const terminalType = (type) => Buffer.from([255, 250, 24, 0, ...Buffer.from(type), 255, 240]);

async function gatewayFor(first, log?) {
  const received: Buffer[] = [];
  const { host } = await hostThat((socket) => socket.on('data', (bytes) => received.push(bytes)));
  const folder = folderWith({ 'order.script': DEMO, 'bad.script': '<OUTPUT', 'data/tour.script': DEMO });
  const configFile = join(folder, 'config.json');
  const hosts = ['mvs', 'other'].map((name) => ({ name, address: `127.0.0.1:${host.port}` }));
  const rules = [{ users: ['*'], hosts: ['mvs'] }];
  const write = (profiles) =>
    writeFileSync(configFile, JSON.stringify({ version: 1, access, rules, hosts, data: 'data', profiles }));
  write(first);
  const readAgain = async () => readConfig(configFile);
  const gateway = await gatewayWith({ ...readConfig(configFile), configFile, readAgain, log });
  const profileOf = async (user) => JSON.parse((await get(gateway, '/api/hosts', user)).body).hosts[0].profile;
  return { gateway, received, profileOf, change: (profiles) => (write(profiles), gateway.reload()) };
}

test('a reload sends the new profile to the terminals that it changes, and to no other', async () => {
  const { gateway, change } = await gatewayFor([{ name: 'A', groups: 'tellers', turnOff: 'copying' }]);
  const [ann, bob] = await Promise.all([ANN, BOB].map((user) => connectTo(gateway, 'ws/mvs', user)));
  expect(await firstFrame(ann)).toMatchObject({ type: 'connected', profile: { off: ['copying'] } });
  await firstFrame(bob);
  await change([{ name: 'A', groups: 'tellers', turnOff: 'transfer' }]);
  await change([]);
  await change([{ name: 'All', turnOff: 'recording' }]);
  await until(() => ann.frames.length === 4 && bob.frames.length === 2);
  expect(ann.frames.slice(1).map(({ profile }) => profile?.off)).toEqual([['transfer'], undefined, ['recording']]);
  expect(bob.frames[1]).toMatchObject({ type: 'profile', profile: { off: ['recording'] } });
});

test('with printing off, a request for a printer never reaches the host, and a printer that runs is ended', async () => {
  const { gateway, received, change } = await gatewayFor([]);
  const running = await connectTo(gateway, 'ws/mvs', ANN);
  running.socket.send(terminalType('IBM-3287-1@PRT1'));
  await until(() => received.pop());
  await change([{ name: 'A', turnOff: 'printing' }]);
  const [printer, terminal] = await Promise.all([1, 2].map(() => connectTo(gateway, 'ws/mvs', ANN)));
  for (const byte of terminalType('ibm-3287-1@PRT1')) printer.socket.send(Buffer.from([byte]));
  for (const each of [running, printer]) {
    await each.closed;
    expect(each.frames.at(-1)).toMatchObject({ type: 'closed', cause: 'printing-off' });
  }
  terminal.socket.send(terminalType('IBM-3278-2'));
  await until(() => received.length > 0);
  expect(Buffer.concat(received)).toEqual(terminalType('IBM-3278-2'));
});

test('a macro goes only to those whose profile has it, who need no right to read the library', async () => {
  const macros = ['order.script', { demo: 'tour' }];
  const { gateway, profileOf } = await gatewayFor([{ name: 'A', groups: 'tellers', locked: { macros } }]);
  const offered = (await profileOf(ANN)).macros;
  expect(offered.map(({ title }) => DEMO.includes(title))).toEqual([true, true]);
  for (const { id } of offered) {
    const statusFor = async (options, host = 'mvs') =>
      (await get(gateway, `/api/macros/${host}/${id}`, options)).status;
    expect((await get(gateway, `/api/macros/mvs/${id}`, ANN)).body).toBe(DEMO);
    expect(await statusFor(BOB)).toBe(404);
    expect(await statusFor(ANN, 'other')).toBe(403);
    expect(await statusFor({})).toBe(401);
    expect(await statusFor({ headers: { ...ANN.headers, Origin: 'https://other.example' } })).toBe(403);
  }
});

test('a faulty script stops the start and a reload, and a missing demo is logged', async () => {
  const faulty = [{ name: 'A', defaults: { macros: ['order.script', 'bad.script'] } }];
  const named = /config.json: profiles\[0].defaults.macros\[1]: bad.script/;
  await expect(gatewayFor(faulty)).rejects.toThrow(named);

  const log = { warn: vi.fn(), info: vi.fn() };
  const { change, profileOf } = await gatewayFor([{ name: 'A', defaults: { macros: [{ demo: 'gone' }] } }], log);
  expect(log.warn.mock.calls[0][0].detail).toMatch(/macros\[0]: The library has no demo named "gone"/);
  expect((await change(faulty)).fault).toMatch(named);
  expect((await profileOf(ANN)).macros).toMatchObject([{ title: 'gone' }]);
});
