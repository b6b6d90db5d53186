import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copies, index, left, length, right, strip, stripl, stript, substr, upper, word, words } from './strings.ts';

test.each([
  [[3], 'RBOUR'],
  [[9], ''],
  [[6, 4, '.'], 'UR..'],
  [[-3], 'OUR'],
  [[-30], 'HARBOUR'],
  [[-3, 2], 'OU'],
  [[-2, 3, '.'], 'UR.'],
  [[3, -2], 'AR'],
  [[2, -4, '.'], '..HA'],
  [[-2, -3], 'BOU'],
  [[8, -3, '.'], 'UR.'],
  [[-8, 3, '.'], '.HA'],
  [[-20, 2, '.'], '..'],
  [[3, 0], ''],
])('substr of HARBOUR with %j is %j', (args, expected) => {
  expect(substr('HARBOUR', ...args)).toBe(expected);
});

test('substr gives as many characters as are asked for, and left and right agree with padding', () => {
  const position = fc.integer({ min: -15, max: 15 }).filter(Boolean);
  fc.assert(
    fc.property(fc.string(), position, fc.integer({ min: -15, max: 15 }), (text, at, count) => {
      const size = Math.abs(count);
      expect(substr(text, at, count)).toHaveLength(size);
      expect(left(text, size, '*')).toBe(text.padEnd(size, '*').slice(0, size));
      expect(right(text, size, '*')).toBe(size ? text.padStart(size, '*').slice(-size) : '');
    }),
  );
});

test('a character outside the basic plane counts once', () => {
  expect([length('𠮷田'), index('𠮷田', '田'), left('𠮷田', 1), right('𠮷', 2)]).toEqual([2, 2, '𠮷', ' 𠮷']);
});

test('index counts from 1, and finds neither an empty needle nor one before the start', () => {
  expect([index('rope rope', 'op'), index('rope rope', 'op', 3), index('rope', 'r', 2), index('rope', '')]).toEqual([
    2, 7, 0, 0,
  ]);
});

test('strip takes a set of characters, and stripl and stript any white space', () => {
  expect([strip('  a b '), strip(' a ', 'trailing'), strip('*-a-*', 'l', '-*')]).toEqual(['a b', ' a', 'a-*']);
  expect([stripl('\t a '), stript(' a\n'), stript('1.50', '0')]).toEqual(['a ', ' a', '1.5']);
});

test('words are split at any white space, and a number is text', () => {
  expect([word(' to \t sea', 2), word('to', 2), words('  '), words('to sea')]).toEqual(['sea', '', 0, 2]);
  expect([right(42, 4, '0'), copies(7, 2), upper('é')]).toEqual(['0042', '77', 'É']);
});

test.each([
  [() => substr('a', 0), /no position 0/],
  [() => left('a', -1), /length must be a whole number, 0 or more/],
  [() => copies('a', 1.5), /count must be/],
  [() => word('a', 0), /position must be/],
  [() => right('a', 2, ''), /pad must be one/],
  [() => strip('a', 'x'), /Both, Leading or Trailing/],
  [() => length(undefined), /must be a string/],
])('a bad argument is named: %s', (call, message) => {
  expect(call).toThrow(message);
});
