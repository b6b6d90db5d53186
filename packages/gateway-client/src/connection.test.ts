import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { gatewayWith, hostThat, until } from '../../../gateway/src/testing/setup.ts';
import { flakyNetwork } from '../../../tests/support/flaky-network.ts';
import { GatewayConnection } from './connection.ts';

let acks = 0;

/** Unlike a browser's, it would throw an error that nobody listens for. */
class QuietWebSocket extends WebSocket {
  constructor(url, protocols) {
    super(url, protocols);
    this.on('error', () => {});
    this.on('message', (data, isBinary) => !isBinary && JSON.parse(data).type === 'ack' && acks++);
  }
}
vi.stubGlobal('WebSocket', QuietWebSocket);
afterEach(() => void vi.useRealTimers());

async function setUp(options = {}) {
  const { host, sockets } = await hostThat((socket) => socket.resume());
  const network = await flakyNetwork((await gatewayWith({ hosts: [host], ...options })).url);
  onTestFinished(network.close);

  async function open() {
    const seen = { chunks: [], connected: false, resuming: false, closure: undefined };
    const index = sockets.length;
    const connection = new GatewayConnection({ url: `${network.url}ws/mvs` });
    connection.on('connected', () => (seen.connected = true));
    connection.on('received', (bytes) => seen.chunks.push(bytes));
    connection.on('resuming', (isResuming) => (seen.resuming = isResuming));
    connection.on('closed', (closure) => (seen.closure = closure));
    onTestFinished(() => connection.close());
    await until(() => seen.connected && sockets[index]);
    const atHost = [];
    const peer = sockets[index].on('data', (bytes) => atHost.push(bytes));
    return { connection, seen, peer, atHost: () => Buffer.concat(atHost), atClient: () => Buffer.concat(seen.chunks) };
  }
  return { network, open };
}

test('wherever the link is cut, each end gets every byte once and in order', async () => {
  const { network, open } = await setUp();
  const cut = fc.record({
    toward: fc.constantFrom('server', 'client'),
    after: fc.oneof(fc.nat(700), fc.nat(60_000), fc.nat(400_000)),
    unnoticed: fc.boolean(),
  });
  const sizes = fc.array(fc.oneof(fc.nat(20), fc.nat(70_000)), { minLength: 4, maxLength: 14, size: 'max' });
  const property = fc.asyncProperty(fc.array(cut, { maxLength: 6 }), sizes, sizes, async (cuts, up, down) => {
    network.cuts = [];
    const { connection, seen, peer, atHost, atClient } = await open();
    const [typed, shown] = [up, down].map((list) => list.map((size) => randomBytes(size + 1)));
    network.cuts = [...cuts];
    for (let turn = 0; turn < 14; turn++) {
      if (turn === 1) network.drop();
      if (typed[turn]) connection.send(typed[turn]);
      if (shown[turn]) peer.write(shown[turn]);
      await new Promise((resolve) => setTimeout(resolve));
    }
    const [allTyped, allShown] = [Buffer.concat(typed), Buffer.concat(shown)];
    await until(() => {
      // This skips the pauses between attempts.
      if (seen.resuming) connection.check();
      return seen.closure || (atHost().length >= allTyped.length && atClient().length >= allShown.length);
    });
    expect([seen.closure, atHost().equals(allTyped), atClient().equals(allShown)]).toEqual([undefined, true, true]);
    connection.close();
  });
  await fc.assert(property, { numRuns: 25 });
});

test('a link that has gone silent is noticed and replaced, and what was sent into it arrives', async () => {
  const { network, open } = await setUp();
  acks = 0;
  const { connection, seen, peer, atHost, atClient } = await open();
  // Until the first one is answered, a timer of the real clock is running.
  await until(() => acks > 0);
  network.freeze();
  peer.write('screen');
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldClearNativeTimers: true });
  connection.send(Buffer.from('key'));
  await vi.advanceTimersByTimeAsync(6000);
  vi.useRealTimers();
  connection.check();
  await until(() => atHost().length > 0 && atClient().length > 0 && !seen.resuming);
  expect([String(atHost()), String(atClient())]).toEqual(['key', 'screen']);
});

test('closing while the link is down still frees the host', async () => {
  const { network, open } = await setUp();
  const { connection, seen, peer } = await open();
  network.isDown = true;
  network.drop();
  await until(() => seen.resuming);
  network.isDown = false;
  connection.close();
  expect(await vi.waitUntil(() => peer.destroyed, 10_000)).toBe(true);
});

test('after the grace time the client stops trying, and the host is let go', async () => {
  const { network, open } = await setUp({ resume: { graceSeconds: 0.2 } });
  const { seen, peer } = await open();
  network.isDown = true;
  network.drop();
  await until(() => seen.closure && peer.destroyed);
  expect(seen.closure.cause).toBe('gateway-unreachable');
});

test('input does not pile up without end while the link is down', async () => {
  const { network, open } = await setUp();
  const { connection, seen } = await open();
  network.freeze();
  for (let count = 0; count < 17; count++) connection.send(new Uint8Array(64 * 1024));
  expect((await until(() => seen.closure)).cause).toBe('gateway-clogged');
});
