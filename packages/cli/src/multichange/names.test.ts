import { expect, test } from 'vitest';
import { isMember, outputName } from './names.ts';

test.each([
  ['order-1.script', 'order-*', true],
  ['order-1.script', 'ORDER-%', true],
  ['order-1.script', '*r-?.script', true],
  ['order-12.script', 'order-?', false],
  ['reorder.script', 'order*', false],
  ['a+(b).script', 'a+(b)', true],
  ['ab.script', 'a.', false],
  ['cafe\u0301.script', 'CAFÉ', true],
  ['a'.repeat(200), `${'*a'.repeat(50)}b`, false],
])('Whether %s is a member of %s is %s', (file, pattern, expected) => {
  expect(isMember(file, pattern)).toBe(expected);
});

test.each([
  ['a.script', '*-v2', 'a-v2.script'],
  ['a.script', '*-v2.1', 'a-v2.1.script'],
  ['a.txt', '*.script', 'a.script'],
  ['SAMP0000', 'SAMP0001', 'SAMP0001'],
  ['$&.script', 'new-*', 'new-$&.script'],
])('%s under the name %s is %s', (file, template, expected) => {
  expect(outputName(file, template)).toBe(expected);
});
