import { linesOf } from '@greenroom/tn3270';
import { connected, update } from '@greenroom/tn3270/testing';
import { frameRecord } from '@greenroom/tn3270/wire';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { titled } from '../testing/scripted.ts';
import { waitFor } from './wait.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});

test('a screen counts even if the next one comes in the same packet', async () => {
  const terminal = connected();
  const wait = waitFor(terminal, () => terminal.lines[0] === ' ONE', { timeoutMs: 1000 });
  terminal.host.write([...frameRecord(titled('ONE').build()), ...frameRecord(titled('TWO').build())]);
  await expect(wait).resolves.toBeUndefined();
});

test('a time-out carries the screen and the lock reason', async () => {
  const terminal = connected(titled('BUSY'));
  terminal.press('Enter');
  terminal.host.send(update({ restoreKeyboard: false }));
  const outcome = waitFor(terminal, () => !terminal.status.lock, { timeoutMs: 1000 }).catch((error) => error);
  await vi.advanceTimersByTimeAsync(1000);
  const error = await outcome;
  expect(error).toMatchObject({ reason: 'timeout', lock: 'system', message: expect.stringContaining('keeps') });
  expect(linesOf(error.screen)[0]).toContain('BUSY');
});

test('a lost host ends a wait at once, and so does a signal', async () => {
  const terminal = connected();
  const stopper = new AbortController();
  const stopped = waitFor(terminal, () => false, { timeoutMs: Infinity, signal: stopper.signal });
  const lost = waitFor(terminal, () => false, { timeoutMs: Infinity });
  stopper.abort('enough');
  await expect(stopped).rejects.toBe('enough');
  terminal.detach();
  await expect(lost).rejects.toMatchObject({ reason: 'lost' });
});
