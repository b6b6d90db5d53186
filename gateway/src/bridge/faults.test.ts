import { once } from 'node:events';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import {
  auditLinesIn,
  connectTo,
  firstFrame,
  folderWith,
  gatewayWith,
  get,
  hostThat,
  until,
} from '../testing/setup.ts';

const MEGABYTE = Buffer.alloc(1_000_000);
/** More than the system buffers on a loopback connection. */
const FLOOD = Buffer.alloc(16_000_000);

async function site(behave?: (socket: Socket) => void, options = {}) {
  const { host, sockets } = await hostThat(behave);
  const audit = join(folderWith({}), 'audit');
  const gateway = await gatewayWith({ hosts: [host], audit, ...options });
  return {
    gateway,
    sockets,
    closedLines: () => auditLinesIn(audit).filter(({ event }) => event === 'closed'),
    metrics: async () => (await get(gateway, '/metrics')).body,
    /** Sends the bytes, and closes cleanly once the gateway has them. */
    async sendAndClose(bytes: Buffer) {
      const client = await connectTo(gateway);
      await firstFrame(client);
      client.socket.send(bytes);
      client.socket.close(1000);
      await client.closed;
    },
  };
}

test('a connection that is held after its host has gone counts against the limit, and in the metrics', async () => {
  const hangUp = (socket: Socket) => socket.once('data', () => socket.end(Buffer.alloc(250_000)));
  const { gateway, closedLines, metrics } = await site(hangUp, { limits: { connections: 2 } });
  const open = (offer = 'resumable') => connectTo(gateway, 'ws/mvs', {}, ['greenroom', offer]);
  let key;
  for (const count of [1, 2]) {
    const client = await open();
    key = (await firstFrame(client)).resume.key;
    client.socket.pause();
    client.socket.send(Buffer.of(1));
    await until(() => closedLines().length === count);
    client.socket.terminate();
  }
  expect(await firstFrame(await open())).toMatchObject({ cause: 'gateway-full' });
  await expect.poll(metrics).toMatch(/_connections{host="mvs"} 2\n[^]*_connections_held{host="mvs"} 2\n/);

  const resumed = await open(`resume.${key}.0`);
  await resumed.closed;
  expect(resumed.bytes()).toHaveLength(250_000);
  await expect.poll(metrics).toContain('_connections{host="mvs"} 1\n');
  expect(await firstFrame(await open())).toMatchObject({ type: 'connected' });
});

test('a host that pauses, and then writes, gets all that a client sent before a clean close', async () => {
  const { sockets, sendAndClose, closedLines } = await site();
  await sendAndClose(MEGABYTE);
  await sleep(1500);
  const [peer] = sockets;
  peer.write('late');
  await once(peer.resume(), 'close');
  expect(peer.bytesRead).toBe(MEGABYTE.length);
  const line = await until(() => closedLines()[0]);
  expect([line.cause, line.bytesToHost, line.incomplete]).toEqual(['client-closed', MEGABYTE.length, undefined]);
});

test('a host that never reads keeps its place until it is given up, and the audit log says so', async () => {
  const { gateway, sendAndClose, closedLines } = await site(undefined, { stallMs: 1500, limits: { connections: 1 } });
  await sendAndClose(MEGABYTE);
  expect(await firstFrame(await connectTo(gateway))).toMatchObject({ cause: 'gateway-full' });
  expect(await until(() => closedLines()[0])).toMatchObject({ cause: 'client-closed', incomplete: true });
  expect(await firstFrame(await connectTo(gateway))).toMatchObject({ type: 'connected' });
});

test.each(['reset', 'gateway-stopped'])(
  'bytes that never left the gateway are not audited as sent: %s',
  async (cause) => {
    const { gateway, sockets, closedLines } = await site(undefined, { limits: { messageBytes: FLOOD.length } });
    const client = await connectTo(gateway);
    client.socket.send(FLOOD);
    await until(() => sockets[0]?.bytesRead > 0);
    if (cause === 'reset') sockets[0].resetAndDestroy();
    else await gateway.close();
    const line = await until(() => closedLines()[0]);
    expect(line).toMatchObject({ cause, incomplete: true });
    expect(line.bytesToHost).toBeLessThan(FLOOD.length);
  },
);
