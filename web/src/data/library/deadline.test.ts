import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { inTime, secondsFor } from './deadline.ts';

const silence = (signal) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
let isReachable: boolean;

/** Starts a request that is answered after this many seconds, and gives a function that tells what came of it. */
function request(answerSeconds: number, extraSeconds?: number) {
  let outcome = 'waiting';
  const answer = new Promise((resolve) => setTimeout(resolve, answerSeconds * 1000));
  inTime((signal) => Promise.race([answer, silence(signal)]), { advice: 'Try again.', extraSeconds }).then(
    () => (outcome = 'answered'),
    ({ message }) => (outcome = message),
  );
  return async (seconds: number) => (await vi.advanceTimersByTimeAsync(seconds * 1000), outcome);
}

beforeEach(() => {
  isReachable = true;
  vi.useFakeTimers();
  vi.stubGlobal('document', { baseURI: 'http://127.0.0.1/' });
  vi.stubGlobal('fetch', async (_, { signal }) => (isReachable ? new Response('ok') : silence(signal)));
});
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

test('a short request ends after 30 seconds', async () => {
  const after = request(9999);
  expect(await after(29)).toBe('waiting');
  expect(await after(1)).toBe('There was no answer in 30 seconds. Try again.');
});

test('a megabyte on a link of 64 kbit/s arrives, and no timer is left', async () => {
  expect(await request(125, secondsFor(1e6))(125)).toBe('answered');
  expect(vi.getTimerCount()).toBe(0);
});

test('a long request ends soon after the network is cut', async () => {
  const after = request(9999, secondsFor(16e6));
  expect(await after(100)).toBe('waiting');
  isReachable = false;
  expect(await after(50)).toContain('no answer in 140 seconds');
});

test('a long request that is lost ends too, although the gateway answers others', async () => {
  const after = request(9999, 100);
  expect(await after(129)).toBe('waiting');
  expect(await after(1)).toContain('no answer in 130 seconds');
});
