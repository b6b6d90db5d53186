import { Duplex } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import {
  ABORT_OUTPUT,
  AID_CODES,
  asciiBytes,
  DO,
  encodeAddress,
  EOR,
  frameRecord,
  frameSubnegotiation,
  IAC,
  INTERRUPT_PROCESS,
  Order,
  SB,
  SE,
  TelnetOption,
  Tn3270eWord,
  WILL,
  WONT,
} from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { harbourSupply } from '../harbour/application.ts';
import { serveConnection } from './connection.ts';
import { encodeText } from './ebcdic.ts';
import { LuPool } from './lu-pool.ts';

const { tn3270e } = TelnetOption;
const HANDSHAKE = [
  ...[IAC, WILL, tn3270e],
  ...frameSubnegotiation(tn3270e, [Tn3270eWord.deviceType, Tn3270eWord.request, ...asciiBytes('IBM-3278-4-E')]),
  ...frameSubnegotiation(tn3270e, [Tn3270eWord.functions, Tn3270eWord.request, 0, 2, 4]),
];
const record = (...bytes: number[]) => [...frameRecord([0, 0, 0, 0, 0, ...bytes])];
const field = (row: number, column: number, bytes: number[]) => [
  Order.setBufferAddress,
  ...encodeAddress((row - 1) * 80 + column - 1, 1920),
  ...bytes,
];
const enter = (...fields: number[][]) => record(AID_CODES.Enter, 0x40, 0x40, ...fields.flat());
const SIGN_ON = enter(field(14, 22, encodeText('DEMO')), field(15, 22, encodeText('ABCD')));
const choose = (option: string) => enter(field(20, 14, encodeText(option)));

/** A connection whose client reads only while `reading` is true. */
function connection() {
  const pool = new LuPool();
  const client = { reading: true, writes: [] as Buffer[], release: () => {} };
  const socket = new Duplex({
    highWaterMark: 16_384,
    read() {},
    write(chunk, _, done) {
      client.writes.push(chunk);
      if (client.reading) done();
      else client.release = done;
    },
  });
  const applications = harbourSupply({ now: () => new Date(0), consoleIntervalMs: 1000 });
  serveConnection(Object.assign(socket, { setNoDelay() {} }), pool, applications);
  onTestFinished(() => void socket.destroy());
  async function send(...chunks: number[][]) {
    for (const chunk of chunks) socket.push(Buffer.from(chunk));
    await turn();
  }
  return { client, pool, socket, send };
}

function useFakeClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
}

test('Bytes that arrive one at a time get the same answers', async () => {
  const [whole, split] = [connection(), connection()];
  const bytes = [...HANDSHAKE, ...SIGN_ON, ...choose('2')];
  await whole.send(bytes);
  await split.send(...bytes.map((byte) => [byte]));
  expect(Buffer.concat(whole.client.writes).includes(Buffer.from(encodeText('CUSTOMER LIST')))).toBe(true);
  expect(Buffer.concat(split.client.writes)).toEqual(Buffer.concat(whole.client.writes));
});

test('An answer is one write, even where it is several records', async () => {
  const { client, send } = connection();
  await send(HANDSHAKE);
  const before = client.writes.length;
  await send(record(AID_CODES.PF3, 0x40, 0x40));
  expect(client.writes).toHaveLength(before + 1);
  expect(client.writes[before].toString('latin1').split('\xff\xef')).toHaveLength(3);
});

test('A client that sends without reading is kept waiting, and loses no answer', async () => {
  const { client, socket, send } = connection();
  await send(HANDSHAKE);
  client.writes = [];
  client.reading = false;
  await send(Array(600).fill(record(AID_CODES.Clear)).flat());
  expect(socket.writableLength).toBeLessThan(100_000);
  client.reading = true;
  client.release();
  const answers = () => Buffer.concat(client.writes).toString('latin1').split('\xff\xef').length - 1;
  await expect.poll(answers, { timeout: 20_000 }).toBe(600);
});

test('Console messages do not pile up for a client that does not read, and stop when it leaves', async () => {
  useFakeClock();
  const { client, socket, send } = connection();
  await send(HANDSHAKE, SIGN_ON, choose('4'));
  client.reading = false;
  for (let second = 0; second < 200; second++) await vi.advanceTimersByTimeAsync(1000);
  expect(socket.writableLength).toBeGreaterThan(16_000);
  expect(socket.writableLength).toBeLessThan(20_000);
  socket.destroy();
  await turn();
  expect(vi.getTimerCount()).toBe(0);
});

test('A client that stays silent is told what this host is', async () => {
  useFakeClock();
  const { client, socket } = connection();
  await vi.advanceTimersByTimeAsync(30_000);
  expect(String(client.writes.at(-1))).toContain('It needs a 3270 terminal');
  expect(socket.writableEnded).toBe(true);
});

test('No bytes from a client raise a fault or keep its LU', async () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warning.mockRestore());
  const bytes = fc.array(fc.nat(255), { maxLength: 90, size: 'max' });
  const place = fc.constantFrom([4, 18], [5, 18], [6, 18], [7, 3], [14, 22], [16, 20], [20, 14], [21, 15]);
  const key = fc.constantFrom(AID_CODES.Enter, AID_CODES.Enter, ...Object.values(AID_CODES).slice(0, 17));
  const piece = fc.oneof(
    bytes,
    bytes.map((data) => record(...data)),
    bytes.map((data) => [...frameSubnegotiation(tn3270e, data)]),
    fc.array(fc.constantFrom(IAC, IAC, SB, SE, EOR, DO, WILL, WONT, ABORT_OUTPUT, INTERRUPT_PROCESS, 0, 24, 25, 40)),
    {
      weight: 6,
      arbitrary: fc
        .tuple(key, fc.nat(255), fc.nat(255), place, bytes)
        .map(([aid, high, low, [row, column], data]) => record(aid, high, low, ...field(row, column, data))),
    },
  );
  const tasks = ['1', '2', '3', '4'].map((option) => [...HANDSHAKE, ...SIGN_ON, ...choose(option)]);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom([], HANDSHAKE, ...tasks), fc.array(piece), async (start, pieces) => {
      const { pool, socket, send } = connection();
      await send(start, ...pieces);
      socket.destroy();
      await turn();
      expect(warning).not.toHaveBeenCalled();
      expect(pool.take()).toEqual({ lu: 'TERM0001' });
    }),
  );
});
