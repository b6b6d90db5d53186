import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { lacksProgram } from '../../../tests/support/programs.ts';
import { refusingPort } from '../../../tests/support/servers.ts';
import { MAX_MESSAGE_BYTES } from '../http/router.ts';
import type { GatewayOptions } from '../gateway.ts';
import { connectTo, gatewayWith, hostThat, until } from '../testing/setup.ts';

const echo = (socket: Socket) => socket.pipe(socket);
const listenOnly = (socket: Socket) => socket.resume();
const CHUNK = Buffer.alloc(256 * 1024, 0xff);
/** Several times what the kernel buffers on two loopback connections. */
const FLOOD_CHUNKS = 256;

async function bridged(behave?: (socket: Socket) => void, options: Partial<GatewayOptions> = {}) {
  const { host, sockets } = await hostThat(behave);
  const gateway = await gatewayWith({ hosts: [host], ...options });
  const client = await connectTo(gateway);
  await until(() => sockets[0] && client.frames[0]);
  return { gateway, client, peer: sockets[0] };
}

/** Sends chunks as fast as they are taken, and returns how many were taken before the flow stopped. */
async function flood(send: (chunk: Buffer, done: () => void) => void): Promise<number> {
  let taken = 0;
  const next = () => send(CHUNK, () => ++taken < FLOOD_CHUNKS && next());
  next();
  for (let before = -1; before !== taken; await sleep(200)) before = taken;
  return taken;
}

test('every byte value crosses unchanged, after the connected message', async () => {
  const { client } = await bridged(echo);
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  client.socket.send('{"type":"not for the host"}');
  client.socket.send(bytes);
  await until(() => client.bytes().length >= bytes.length);
  expect(client.frames[0]).toEqual({ type: 'connected' });
  expect(client.bytes()).toEqual(bytes);
});

test('the last bytes of a host come before the closed message', async () => {
  const bytes = randomBytes(3_000_000);
  const { client } = await bridged((socket) => socket.end(bytes));
  expect(await client.closed).toBe(1000);
  expect(client.bytes().equals(bytes)).toBe(true);
  expect(client.frames.at(-1)).toMatchObject({ type: 'closed', cause: 'host-closed' });
});

test('the last bytes of a client reach the host, which is then closed', async () => {
  const { client, peer } = await bridged(listenOnly);
  client.socket.send(CHUNK);
  client.socket.close();
  await once(peer, 'end');
  expect(peer.bytesRead).toBe(CHUNK.length);
});

test('a client that vanishes frees its host', async () => {
  const { client, peer } = await bridged(listenOnly);
  client.socket.terminate();
  expect(await once(peer, 'close')).toEqual([false]);
});

test('a reset by the host is explained', async () => {
  const { client, peer } = await bridged();
  peer.resetAndDestroy();
  await client.closed;
  expect(client.frames.at(-1)).toMatchObject({ type: 'closed', cause: 'reset' });
});

test('a host that is down is named, and its address goes to the log alone', async () => {
  const port = await refusingPort();
  const log = { warn: vi.fn() };
  const client = await connectTo(await gatewayWith({ hosts: [{ name: 'mvs', host: '127.0.0.1', port }], log }));
  expect(await client.closed).toBe(1014);
  expect(client.frames).toEqual([{ type: 'closed', cause: 'refused', message: expect.stringContaining('"mvs"') }]);
  expect(JSON.stringify(client.frames)).not.toContain(String(port));
  expect(log.warn.mock.calls[0][0].detail).toContain(String(port));
});

test('only a name reaches a host, never an address', async () => {
  const { host, sockets } = await hostThat();
  const gateway = await gatewayWith({ hosts: [host] });
  for (const name of [`127.0.0.1:${host.port}`, `other?host=127.0.0.1&port=${host.port}`, 'constructor', '%', '']) {
    const client = await connectTo(gateway, `ws/${name}`);
    await client.closed;
    expect(client.frames).toMatchObject([{ type: 'closed', cause: 'unknown-host' }]);
  }
  expect(sockets).toEqual([]);
});

test('a client that leaves during the handshake ends the attempt', async () => {
  const { host, sockets } = await hostThat(listenOnly);
  const client = await connectTo(await gatewayWith({ hosts: [{ ...host, tls: {} }], connectTimeoutMs: 600_000 }));
  await until(() => sockets[0]);
  client.socket.close();
  expect(await once(sockets[0], 'close')).toEqual([false]);
});

test('a client that stops reading holds the host back, and loses nothing', async () => {
  const { client, peer } = await bridged();
  client.socket.pause();
  expect(await flood((chunk, done) => peer.write(chunk, done))).toBeLessThan(FLOOD_CHUNKS);
  let received = 0;
  client.socket.on('message', (data: Buffer) => (received += data.length)).resume();
  await until(() => received === FLOOD_CHUNKS * CHUNK.length);
});

test('a host that stops reading holds the client back, and loses nothing', async () => {
  const { client, peer } = await bridged();
  expect(await flood((chunk, done) => client.socket.send(chunk, done))).toBeLessThan(FLOOD_CHUNKS);
  peer.resume();
  await until(() => peer.bytesRead === FLOOD_CHUNKS * CHUNK.length);
});

test('a message at the limit passes, and a larger one closes both sides', async () => {
  const { client, peer } = await bridged(listenOnly);
  client.socket.send(Buffer.alloc(MAX_MESSAGE_BYTES));
  await until(() => peer.bytesRead === MAX_MESSAGE_BYTES);
  client.socket.send(Buffer.alloc(MAX_MESSAGE_BYTES + 1));
  expect(await client.closed).toBe(1009);
  await until(() => peer.destroyed);
  expect(peer.bytesRead).toBe(MAX_MESSAGE_BYTES);
});

test('pings keep a client that answers, and drop one that does not', async () => {
  const { gateway, client } = await bridged(listenOnly, { pingSeconds: 0.1 });
  const silent = await connectTo(gateway, 'ws/mvs', { autoPong: false });
  expect(await silent.closed).toBe(1006);
  await once(client.socket, 'ping');
  client.socket.ping('still there');
  expect(String(await once(client.socket, 'pong'))).toBe('still there');
});

test('a gateway that stops says so and frees its hosts', async () => {
  const { gateway, client, peer } = await bridged(listenOnly);
  await gateway.close();
  expect(await client.closed).toBe(1001);
  expect(client.frames.at(-1)).toMatchObject({ type: 'closed', cause: 'gateway-stopped' });
  await until(() => peer.destroyed);
});

test('one client may open 500 connections at once', async () => {
  const { host } = await hostThat(echo);
  const gateway = await gatewayWith({ hosts: [host] });
  const clients = await Promise.all(Array.from({ length: 500 }, () => connectTo(gateway)));
  clients.forEach(({ socket }, index) => socket.send(Buffer.from(`${index};`)));
  await until(() => clients.every((client) => String(client.bytes()).endsWith(';')));
  expect(clients.map((client) => String(client.bytes()))).toEqual(clients.map((_, index) => `${index};`));
});

describe.skipIf(lacksProgram('openssl', 'the TLS tests'))('TLS', () => {
  test('bytes sent before the host is connected arrive in order', async () => {
    const authority = createAuthority();
    const secure = await hostThat(echo, authority.issue());
    const gate = await hostThat();
    const client = await connectTo(await gatewayWith({ hosts: [{ ...gate.host, tls: { ca: authority.cert } }] }));

    const parts = [randomBytes(10), randomBytes(20_000), randomBytes(100_000)];
    for (const part of parts) client.socket.send(part);
    await until(() => gate.sockets[0] && client.socket.bufferedAmount === 0);
    await sleep(50);
    expect(client.frames).toEqual([]);
    const onward = connect(secure.host).on('error', () => {});
    gate.sockets[0].pipe(onward).pipe(gate.sockets[0]);

    await until(() => client.bytes().length >= 120_010);
    expect(client.bytes().equals(Buffer.concat(parts))).toBe(true);
    expect(client.frames[0]).toEqual({
      type: 'connected',
      tls: { protocol: 'TLSv1.3', cipher: expect.stringMatching(/^TLS_/) },
    });
  });

  test('bytes that are followed by a clean close before the host is connected arrive', async () => {
    const authority = createAuthority();
    const received: Buffer[] = [];
    const secure = await hostThat((socket) => socket.on('data', (bytes) => received.push(bytes)), authority.issue());
    const gate = await hostThat();
    const client = await connectTo(await gatewayWith({ hosts: [{ ...gate.host, tls: { ca: authority.cert } }] }));
    client.socket.send(Buffer.from('last words'));
    client.socket.close(1000);
    await Promise.all([client.closed, until(() => gate.sockets[0])]);
    const onward = connect(secure.host).on('error', () => {});
    gate.sockets[0].pipe(onward).pipe(gate.sockets[0]);
    await until(() => received.length);
    expect(String(Buffer.concat(received))).toBe('last words');
  });

  test('a demand for a client certificate that comes after the handshake is explained', async () => {
    const authority = createAuthority();
    const { host } = await hostThat(echo, { ...authority.issue(), requestCert: true });
    const client = await connectTo(await gatewayWith({ hosts: [{ ...host, tls: { ca: authority.cert } }] }));
    await client.closed;
    expect(client.frames.at(-1)).toMatchObject({ type: 'closed', cause: 'client-certificate-wanted' });
  });
});
