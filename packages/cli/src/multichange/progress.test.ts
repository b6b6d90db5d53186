import { expect, test } from 'vitest';
import { progressOf } from './progress.ts';

function shownAt(times, isTTY) {
  let [now, written] = [0, ''];
  const progress = progressOf(2000, { isTTY, write: (text) => (written += text) }, () => now);
  times.forEach((time, done) => {
    now = time;
    progress.show(done);
  });
  progress.end();
  return written;
}

test('A short run shows no progress', () => {
  expect(shownAt([0, 500, 999], true)).toBe('');
});

test('A log gets a plain line every five seconds', () => {
  expect(shownAt([0, 1000, 3000, 6000], false)).toBe('1 of 2,000 scripts done\n3 of 2,000 scripts done\n');
});

test('A terminal gets one line, which is gone at the end', () => {
  expect(shownAt([1000, 1050, 1100], true).split('\r\x1b[K')).toEqual([
    '',
    '0 of 2,000 scripts done',
    '2 of 2,000 scripts done',
    '',
  ]);
});
