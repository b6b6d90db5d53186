import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseStart, resolveStart } from '@greenroom/automation/autologon';
import { PRACTICE_RECIPE } from '@greenroom/practice-host';
import { linesOf, Terminal } from '@greenroom/tn3270';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, onTestFinished, test } from 'vitest';
import { connectTo, folderWith, gatewayWith, get, hostThat, until } from '../../../../gateway/src/testing/setup.ts';
import { MockHost } from '../../../../tests/browser/support/mock-host.ts';
import { signOnScreen } from '../../../../tests/browser/support/sign-on.ts';
import { textOf, watchedHost } from '../../../../tests/support/watched-host.ts';
import { StartedTask } from './task.ts';

const startOf = (password, commands = 'Z;1') =>
  resolveStart(
    parseStart(`S BBVTAS.WALL1,P='LOGON APPLID(BBVTAS) TERMID(F099J206) DATA(OPS/${password}) OPT(${commands})'`),
  );

async function started(start, options = {}) {
  const watched = await watchedHost();
  onTestFinished(watched.close);
  const host = { name: 'mvs', host: '127.0.0.1', port: watched.port, logon: PRACTICE_RECIPE };
  const task = new StartedTask(start, host, PRACTICE_RECIPE);
  const gateway = await gatewayWith({ hosts: [host], tasks: [task], ...options });
  return { watched, gateway, task };
}

async function firstMessage(gateway) {
  const { frames } = await connectTo(gateway, 'ws/mvs?task=WALL1');
  return until(() => frames[0]);
}

function screenOf(handover) {
  const terminal = new Terminal({ lu: 'F099J206' });
  terminal.restore(handover, { send() {} });
  return linesOf(terminal.image()).join('\n');
}

/** All that a client has received, in capitals. Binary frames and the cells of a saved screen are EBCDIC. */
function receivedBy({ frames, bytes }) {
  const { state = '{}', hostText = '{}' } = frames[0].handover ?? {};
  const { cells = [] } = JSON.parse(state);
  const { hostText: hiddenCells = [], record = [] } = JSON.parse(hostText);
  const encoded = [bytes(), cells, hiddenCells.map(([, cell]) => cell), record];
  return [JSON.stringify(frames), ...encoded.map((codes) => textOf(Uint8Array.from(codes)))].join().toUpperCase();
}

test('a client gets the target screen, and neither it nor a log gets the password', async () => {
  const audit = join(folderWith({}), 'audit.jsonl');
  const { watched, gateway } = await started(startOf('TIDE7GAUGE'), { audit });
  const client = await connectTo(gateway, 'ws/mvs?task=wall1');
  // Sent during the log-on, this must neither move the cursor nor come before the password.
  client.socket.send(Buffer.from([0xe7, 0xe7, 0xe7]));
  const { handover } = await until(() => client.frames[0]);
  expect(screenOf(handover)).toContain('Screen EZM390');
  await until(() => watched.timesTyped('XXX'));
  expect(watched.timesTyped('TIDE7GAUGE')).toBe(1);

  const info = await get(gateway, '/api/logon/mvs?task=WALL1');
  expect(JSON.parse(info.body).task).toEqual({ command: expect.stringContaining('DATA(OPS)'), password: 'held' });
  const log = readFileSync(audit, 'utf8');
  expect(JSON.parse(log)).toMatchObject({ event: 'opened', task: 'WALL1' });
  // Once the host's next bytes, LAST in EBCDIC, have arrived, so has every binary frame before them.
  watched.sockets[0].write(Buffer.from('d3c1e2e3', 'hex'));
  await until(() => textOf(client.bytes()).endsWith('LAST'));
  expect(receivedBy(client)).toMatch(/LAST.*EZM390/);
  expect([info.body, log, receivedBy(client)].join()).not.toContain('TIDE7GAUGE');
});

test('displays that connect at once try a wrong password once, and later ones get the first screen', async () => {
  const { watched, gateway } = await started(startOf('WRONG'));
  const answers = await Promise.all([1, 2, 3].map(() => firstMessage(gateway)));
  expect(answers.map(({ cause }) => cause)).toContain('password-rejected');
  expect(answers.map(({ handover }) => handover)).toEqual([undefined, undefined, undefined]);
  expect(await firstMessage(gateway)).toEqual({ type: 'connected' });
  expect(watched.timesTyped('WRONG')).toBe(1);
  expect(JSON.parse((await get(gateway, '/api/logon/mvs?task=WALL1')).body).task.password).toBe('rejected');
});

test('a host that hangs up at the password has refused it, and one that hangs up earlier has not', async () => {
  const { watched, gateway, task } = await started(startOf('TIDE7GAUGE'));
  watched.onTyped = (text) => text.includes('OPS') && watched.drop();
  expect(await firstMessage(gateway)).toMatchObject({ cause: 'logon-interrupted' });
  watched.onTyped = (text) => text.includes('TIDE7GAUGE') && watched.drop();
  await until(async () => (await firstMessage(gateway)).cause === 'password-rejected');
  expect([task.password, watched.timesTyped('TIDE7GAUGE')]).toEqual(['rejected', 1]);
});

test('a client that leaves while the password is on its way does not cost the task its password', async () => {
  const audit = join(folderWith({}), 'audit.jsonl');
  const { watched, gateway, task } = await started(startOf('TIDE7GAUGE'), { audit });
  watched.onTyped = (text) => text.includes('TIDE7GAUGE') && watched.sockets[0].cork();
  const client = await connectTo(gateway, 'ws/mvs?task=WALL1');
  await until(() => watched.timesTyped('TIDE7GAUGE'));
  client.socket.terminate();
  await until(() => readFileSync(audit, 'utf8').includes('client-closed'));
  watched.sockets[0].uncork();
  await until(() => watched.sockets[0].destroyed);
  // The host may not have freed the LU yet.
  await until(async () => (await firstMessage(gateway)).handover);
  expect(task.password).toBe('held');
});

test('a refused command leaves the user logged on, with the reason', async () => {
  const { gateway } = await started(startOf('TIDE7GAUGE', 'Q'));
  const { handover } = await firstMessage(gateway);
  expect(handover.warning).toMatch(/command 1 of OPT.*HS701E/);
  expect(screenOf(handover)).toContain('SELECTION MENU');
});

test.each([
  [
    'in a hidden field',
    new RecordBuilder().label(1, 2, 'MENU').input(3, 15, { length: 8, display: 'hidden', text: 'TIDE.7' }),
    { cause: 'logon-failed', message: expect.stringContaining('hidden field') },
  ],
  [
    'on the target screen',
    new RecordBuilder().label(1, 2, 'MENU OF OPS/TIDE.7'),
    { cause: 'logon-failed', message: expect.stringContaining('shows the password') },
  ],
  [
    'in its refusal',
    new RecordBuilder().label(1, 2, 'TIDE.7 IS INVALID'),
    { cause: 'password-rejected', message: expect.stringContaining('"****** IS INVALID"') },
  ],
])('a password that the host repeats %s does not reach the client', async (_, screen, expected) => {
  const mock = new MockHost(signOnScreen());
  const { host } = await hostThat(mock.accept);
  const screens = [{ when: 'WELCOME', fill: { Password: '{PASSWORD}' } }];
  const task = new StartedTask(startOf('tide.7', ''), host, { screens, ready: 'MENU', rejected: 'INVALID' });
  const client = await connectTo(await gatewayWith({ hosts: [host], tasks: [task] }), 'ws/mvs?task=WALL1');
  await until(() => mock.records.length);
  mock.send(screen.build());
  await client.closed;
  expect(client.frames[0]).toMatchObject(expected);
  expect(receivedBy(client)).not.toContain('TIDE.7');
});

test('a host that asks for answers and does not read them ends the log-on', async () => {
  const readBuffers = Buffer.alloc(60_000, 'f2ffef', 'hex');
  const negotiation = Buffer.from('fffd18fffa1801fff0fffd19fffb19fffd00fffb00', 'hex');
  const { host } = await hostThat((socket) => socket.write(Buffer.concat([negotiation, readBuffers])));
  const task = new StartedTask(startOf('TIDE7GAUGE'), host, PRACTICE_RECIPE);
  const gateway = await gatewayWith({ hosts: [host], tasks: [task] });
  expect(await firstMessage(gateway)).toMatchObject({ message: expect.stringContaining('does not read') });
});
