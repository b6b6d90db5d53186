import { expect, test } from 'vitest';
import { counted } from './counted.ts';

test('only one is singular, and thousands are grouped', () => {
  expect([0, 1, 1200].map((count) => counted(count, 'screen'))).toEqual(['0 screens', '1 screen', '1,200 screens']);
});
