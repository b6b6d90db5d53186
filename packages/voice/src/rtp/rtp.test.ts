import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createKeyReader, writeKeyEvent } from './key-events.ts';
import { readPacket, writePacket } from './packet.ts';
import type { RtpPacket } from './packet.ts';
import { RtpSender } from './sender.ts';
import { openRtpSocket } from './socket.ts';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const fields = { marker: true, payloadType: 101, sequence: 1, timestamp: 2, source: 3, payload: Uint8Array.of(9) };

test('the sequence number and the timestamp wrap around', () => {
  expect(hex(writePacket({ ...fields, sequence: 0x10001, timestamp: 2 ** 32 + 2 }))).toBe('80e50001000000020000000309');
});

test('contributors, an extension and padding are no part of the payload', () => {
  const bytes = Buffer.from(
    ['b1650001000000020000000300000004', 'bede0001ffffffff', '050a00a0', '0002'].join(''),
    'hex',
  );
  expect(hex(readPacket(bytes)!.payload)).toBe('050a00a0');
});

test('no bytes make the packet reader throw', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0x80, max: 0xbf }), fc.uint8Array({ maxLength: 90, size: 'max' }), (first, rest) => {
      expect(readPacket(Buffer.of(first, ...rest))?.payload.length ?? 0).toBeLessThanOrEqual(rest.length);
    }),
  );
});

test('a press counts once, though its packets repeat, come late, or go on in a second segment', () => {
  const read = createKeyReader();
  const presses = [0, 0, 800, 0, 800, 5000, 5000 + 0xffff].map((timestamp) =>
    read({ ...fields, timestamp, payload: writeKeyEvent(timestamp < 5000 ? '1' : '#', 160, false) }),
  );
  expect(presses.filter(Boolean)).toEqual(['1', '1', '#']);
  expect(read({ ...fields, payload: Uint8Array.of(16, 0, 0, 0) })).toBeUndefined();
});

test('audio takes an even port, and holds the one above', async () => {
  const audio = await openRtpSocket('127.0.0.1');
  const { port } = audio.address();
  const rival = createSocket('udp4').bind(port + 1, '127.0.0.1');
  await expect(once(rival, 'listening')).rejects.toThrow('EADDRINUSE');
  expect(port % 2).toBe(0);
  rival.close();
  audio.close();
});

describe('the sender', () => {
  let packets: RtpPacket[];
  let sender: RtpSender;
  const loud = (frames: number) => new Int16Array(frames * 160).fill(32_767);
  const loudPackets = () => packets.filter(({ payload }) => payload[0] === 0x80);

  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    packets = [];
    const format = { codec: 'PCMU', audioType: 0, eventType: 96, held: false } as const;
    sender = new RtpSender(format, (bytes) => packets.push(readPacket(bytes)!));
    vi.advanceTimersByTime(1000);
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.useRealTimers();
  });

  test('sends 160 samples every 20 ms, and marks the first', () => {
    expect(packets).toHaveLength(51);
    packets.forEach(({ sequence, timestamp, marker, payload }, index) => {
      expect((sequence - packets[0].sequence) & 0xffff).toBe(index);
      expect((timestamp - packets[0].timestamp) >>> 0).toBe(index * 160);
      expect([marker, hex(payload)]).toEqual([index === 0, 'ff'.repeat(160)]);
    });
  });

  test('neither bursts nor loses sound after a stall', () => {
    void sender.play(loud(5));
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 3000);
    vi.advanceTimersByTime(20);
    expect(loudPackets()).toMatchObject([{ marker: true }]);
    vi.advanceTimersByTime(200);
    expect(loudPackets()).toHaveLength(5);
  });

  test('stops a sound at once', async () => {
    const stop = new AbortController();
    const played = sender.play(loud(50), stop.signal);
    vi.advanceTimersByTime(60);
    stop.abort();
    await played;
    vi.advanceTimersByTime(1000);
    expect(loudPackets()).toHaveLength(3);
  });

  test('keeps a sound through a hold', () => {
    sender.format = { ...sender.format, held: true };
    void sender.play(loud(5));
    vi.advanceTimersByTime(1000);
    expect(packets).toHaveLength(51);
    sender.format = { ...sender.format, held: false };
    vi.advanceTimersByTime(1000);
    expect(loudPackets()).toHaveLength(5);
  });

  test('sends a key with one timestamp, a growing length, and its end three times', () => {
    void sender.press('#', 60);
    vi.advanceTimersByTime(200);
    const events = packets.filter(({ payloadType }) => payloadType === 96);
    expect(events.map(({ payload }) => hex(payload)).join(' ')).toBe('0b0a00a0 0b0a0140 0b8a01e0 0b8a01e0 0b8a01e0');
    expect(events.map(({ marker }) => marker)).toEqual([true, false, false, false, false]);
    expect(new Set(events.map(({ timestamp }) => timestamp)).size).toBe(1);
  });

  test('refuses a key that the far end would not take', async () => {
    sender.format = { ...sender.format, eventType: undefined };
    await expect(sender.press('1', 100)).rejects.toThrow('takes no tones');
  });

  test('once stopped, leaves no timer and nobody waiting', async () => {
    const played = sender.play(loud(50));
    sender.stop();
    await Promise.all([played, sender.play(loud(1))]);
    expect(vi.getTimerCount()).toBe(0);
  });
});
