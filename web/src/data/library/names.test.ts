import { expect, test } from 'vitest';
import { nameFrom } from './names.ts';

test.each([
  ['Enter an order', 'enter-an-order'],
  [' Größe ändern: ../PF3! ', 'grosse-andern-pf3'],
  ['受注', ''],
  [`${'a'.repeat(55)} b`, 'a'.repeat(55)],
])('%j becomes the name %j', (title, name) => expect(nameFrom(title)).toBe(name));
