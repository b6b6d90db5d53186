import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectTo, gatewayWith, hostThat, until } from '../testing/setup.ts';
import { BACKLOG_BYTES } from './backlog.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'x-user' } };

async function setUp(options = {}) {
  const { host, sockets } = await hostThat((socket) => socket.resume());
  const settings = { hosts: [host, { ...host, name: 'other' }], access, ...options };
  const gateway = await gatewayWith(settings);

  async function open(offer = 'resumable', { user = 'OPER1', path = 'ws/mvs', at = gateway } = {}) {
    const client = await connectTo(at, path, { headers: { 'x-user': user } }, ['greenroom', offer]);
    const greeting = await until(() => client.frames[0]);
    const say = (message) => client.socket.send(JSON.stringify(message));
    async function ack(received) {
      const acks = () => client.frames.filter(({ type }) => type === 'ack').length;
      const before = acks();
      say({ type: 'ack', received });
      await until(() => acks() > before);
    }
    return { ...client, greeting, key: greeting.resume?.key, say, ack };
  }

  const first = await open();
  const peer = await until(() => sockets[0]);
  if (first.key) await first.ack(0);
  return {
    gateway,
    settings,
    open,
    first,
    peer,
    resume: (count = 0, how?) => open(`resume.${first.key}.${count}`, how),
  };
}

test('a resume takes over from a socket that looks alive, and is not refused at the connection limit', async () => {
  const { first, peer, resume, open } = await setUp({ limits: { connections: 1 } });
  first.socket.send(Buffer.from('key'));
  peer.write('screen');
  await until(() => first.bytes().length === 6 && peer.bytesRead === 3);
  const second = await resume(2);
  expect(second.greeting).toMatchObject({ type: 'resumed', received: 3 });
  expect(String(await until(() => second.bytes().length && second.bytes()))).toBe('reen');
  expect(await first.closed).toBe(1006);

  second.socket.terminate();
  expect((await open()).greeting.cause).toBe('gateway-full');
});

test('only the owner resumes, with the key, for that host, on that gateway, from a count that is kept', async () => {
  const { first, peer, resume, open, settings } = await setUp();
  peer.write('screen');
  await until(() => first.bytes().length === 6);
  await first.ack(4);
  const refusals = [
    await resume(4, { user: 'OPER2' }),
    await resume(4, { path: 'ws/other' }),
    await open(`resume.${first.key}x.4`),
    await resume(4, { at: await gatewayWith(settings) }),
    ...(await Promise.all([3, 7, 'x', ''].map((count) => resume(count)))),
  ];
  expect(refusals.map(({ greeting }) => greeting.cause)).toEqual([
    ...Array(3).fill('resume-expired'),
    'resume-elsewhere',
    ...Array(4).fill('resume-out-of-step'),
  ]);
  for (const nonsense of [null, 7, { type: 'ack', received: 99 }, { type: 'ack', received: '5' }]) first.say(nonsense);
  await first.ack(4);
  expect((await resume(4)).greeting.type).toBe('resumed');
});

test('a key works until the client shows that it has the next', async () => {
  const { resume } = await setUp();
  await resume();
  const again = await resume();
  await again.ack(0);
  expect([again.greeting.type, (await resume()).greeting.cause]).toEqual(['resumed', 'resume-expired']);
});

test('a normal close frees the host at once, and invalidates the key', async () => {
  const { first, peer, resume } = await setUp();
  first.socket.close(1000);
  await until(() => peer.destroyed);
  expect((await resume()).greeting.cause).toBe('resume-expired');
});

test('a page that leaves gets its hidden state back, and is held for 15 seconds where a drop is held for 300', async () => {
  const { first, resume } = await setUp();
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const held = (ms) => timers.mock.calls.some(([, delay]) => delay === ms);
  first.say({ type: 'leave', parcel: 'hidden' });
  await first.closed;
  expect([held(15_000), held(300_000)]).toEqual([true, false]);

  const second = await resume();
  expect(second.greeting.parcel).toBe('hidden');
  await second.ack(0);
  second.socket.terminate();
  await until(() => held(300_000));
});

test('a page that leaves while its user must sign in again is held as long as after a drop', async () => {
  const { first } = await setUp();
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  first.say({ type: 'leave', needsSignIn: true });
  await first.closed;
  expect(timers.mock.calls.map(([, delay]) => delay)).toContain(300_000);
});

test('the last bytes of a host that hung up meanwhile wait for the resume', async () => {
  const { first, peer, resume } = await setUp();
  first.socket.pause();
  await once(peer.end('goodbye'), 'close');
  first.socket.terminate();
  const second = await resume();
  await second.closed;
  expect([String(second.bytes()), second.frames.at(-1).cause]).toEqual(['goodbye', 'host-closed']);
});

test('a client that does not acknowledge holds the host back, and loses nothing', async () => {
  const { first, peer } = await setUp();
  peer.write(Buffer.alloc(4 * BACKLOG_BYTES));
  await until(() => first.bytes().length >= BACKLOG_BYTES);
  await sleep(100);
  expect(first.bytes().length).toBeLessThanOrEqual(BACKLOG_BYTES + 64 * 1024);
  await until(() => {
    first.say({ type: 'ack', received: first.bytes().length });
    return first.bytes().length === 4 * BACKLOG_BYTES;
  });
});

test('a grace time of 0 turns resume off', async () => {
  const { first, peer } = await setUp({ resume: { graceSeconds: 0 } });
  expect(first.greeting).toEqual({ type: 'connected' });
  first.socket.terminate();
  await until(() => peer.destroyed);
});

test('a draining gateway is unhealthy, says its deadline, takes only resumes, and is done with its last user', async () => {
  const { gateway, first, open, resume } = await setUp();
  const drained = gateway.drain(600);
  expect((await fetch(`${gateway.url}healthz`)).status).toBe(503);
  expect(await until(() => first.frames.find(({ type }) => type === 'draining'))).toMatchObject({ seconds: 600 });
  expect((await open()).greeting.cause).toBe('gateway-draining');
  const second = await resume();
  await until(() => second.frames.some(({ type }) => type === 'draining'));
  second.socket.close(1000);
  await drained;
});

test('a drain ends at its deadline, and stopping closes a host connection that is held', async () => {
  const { gateway, first, peer } = await setUp();
  first.socket.terminate();
  await gateway.drain(0.1);
  expect(peer.destroyed).toBe(false);
  await gateway.close();
  await until(() => peer.destroyed);
});
