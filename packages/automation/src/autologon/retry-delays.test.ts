import { expect, onTestFinished, test, vi } from 'vitest';
import { RetryDelays } from './retry-delays.ts';

test('delays grow to a minute, and start over only after a session that lasted', () => {
  vi.useFakeTimers();
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  onTestFinished(() => {
    vi.useRealTimers();
    random.mockRestore();
  });
  const retryDelays = new RetryDelays();
  const next = () => retryDelays.nextMs() / 1000;
  const afterSessionOf = (ms: number) => (retryDelays.loggedOn(), vi.advanceTimersByTime(ms), next());

  expect([0, 0, 0, 0, 0, 0, 59_000].map(afterSessionOf)).toEqual([1, 2, 4, 8, 16, 32, 60]);
  vi.advanceTimersByTime(60_000);
  expect(next()).toBe(60);
  expect(afterSessionOf(60_000)).toBe(1);
});
