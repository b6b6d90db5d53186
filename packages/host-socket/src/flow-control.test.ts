import { Writable } from 'node:stream';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FlowControl } from './flow-control.ts';

const MB = 2 ** 20;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The terminal answers each slice that it receives with `answerBytes`, numbered. The host reads when told to. */
function connection({ answerBytes = MB, busyMs = 0 } = {}) {
  const [unread, read] = [[], []];
  const socket = new Writable({ write: (bytes, _, done) => unread.push(() => (read.push(bytes[0]), done())) });
  const state = { received: 0, isPaused: false, stall: undefined };
  const source = { pause: () => (state.isPaused = true), resume: () => (state.isPaused = false) };
  const ends = {
    send: (bytes) => socket.write(bytes),
    receive() {
      flow.send(Buffer.alloc(answerBytes, state.received++));
      if (busyMs) vi.advanceTimersByTime(busyMs);
    },
    stalled: (why) => (state.stall = why),
  };
  const flow = new FlowControl(socket, ends, { source });
  return { flow, state, read, hostReads: () => unread.shift()?.() };
}
const slices = (count) => Buffer.alloc(4096 * count);

test('the host is not read while 16 MB wait for it, and then gets every answer in order before the end', () => {
  const { flow, state, read, hostReads } = connection();
  let receivedAtEnd;
  flow.receive(slices(40));
  flow.afterReceived(() => (receivedAtEnd = state.received));
  expect([state.received, state.isPaused, receivedAtEnd]).toEqual([17, true, undefined]);
  for (let count = 0; count < 40; count++) hostReads();
  expect([read, state.isPaused, receivedAtEnd]).toEqual([[...Array(40).keys()], false, 40]);
});

test('a slow host is kept, and one that reads nothing for 5 seconds is not', () => {
  const { flow, state, hostReads } = connection();
  flow.receive(slices(10));
  for (let count = 0; count < 3; count++) {
    vi.advanceTimersByTime(4900);
    hostReads();
  }
  expect(state.stall).toBeUndefined();
  vi.advanceTimersByTime(5000);
  expect(state.stall).toContain('has read nothing');
});

test('one large record on a slow network is no stall', () => {
  const { flow, state } = connection();
  flow.receive(slices(1));
  vi.advanceTimersByTime(60_000);
  expect(state.stall).toBeUndefined();
});

test('timers get a turn during a flood', () => {
  const { flow, state } = connection({ answerBytes: 1, busyMs: 15 });
  flow.receive(slices(5));
  expect(state).toMatchObject({ received: 2, isPaused: true });
  vi.runAllTimers();
  expect(state).toMatchObject({ received: 5, isPaused: false });
});

test('stopping sends what waits, and receives no more', () => {
  const { flow, state, read, hostReads } = connection();
  flow.receive(slices(40));
  flow.stop();
  for (let count = 0; count < 40; count++) hostReads();
  expect([read.length, state.received, vi.getTimerCount()]).toEqual([17, 17, 0]);
});
