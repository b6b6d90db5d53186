import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Operations } from './operations.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function watched() {
  const operations = new Operations(() => new Date(0), 1000);
  const messages = [];
  const stop = operations.watch((message) => messages.push(message));
  return { operations, messages, stop, urgent: () => messages.filter(({ urgent }) => urgent).map(({ text }) => text) };
}

test('An urgent message comes by itself, and no other until it has its reply', () => {
  const { operations, urgent } = watched();
  vi.advanceTimersByTime(30_000);
  expect(urgent()).toEqual([expect.stringMatching(/^\*01 HSW901A /)]);
  expect([operations.reply(1, 'DEMO', 'ACK'), operations.reply(1, 'DEMO', 'ACK')]).toEqual([true, false]);
  vi.advanceTimersByTime(8000);
  expect(urgent()[1]).toMatch(/^\*02 /);
});

test('At most 99 messages wait for a reply', () => {
  const { operations } = watched();
  for (let count = 0; count < 250; count++) operations.raiseUrgent();
  expect(operations.waiting).toHaveLength(99);
});

test('Messages flow until the last console closes', () => {
  const { operations, messages, stop } = watched();
  operations.watch(() => {})();
  vi.advanceTimersByTime(2000);
  expect(messages).toHaveLength(2);
  stop();
  expect(vi.getTimerCount()).toBe(0);
});
