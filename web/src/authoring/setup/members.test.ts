import { expect, test } from 'vitest';
import { interpret, matching, sorted, usualOrder } from './members.ts';

const member = (name, title, size) => ({ name, title, size, imageCount: 1, origin: 'library' });
const MEMBERS = [member('SAMP10', 'Stock', 5), member('orders', 'Take an order (new)', 9), member('SAMP2', 'Tour', 7)];
const names = (members) => members.map(({ name }) => name).join(' ');
const BY_NAME = usualOrder('name');

test.each([
  ['', 'SAMP10 orders SAMP2'],
  ['samp*', 'SAMP10 SAMP2'],
  ['SAMP%', 'SAMP2'],
  ['*r*s', 'orders'],
  ['amp*', ''],
  ['T*', ''],
  ['st%ck', ''],
  ['r (new', 'orders'],
  ["'MY.SCRIPTS(SAMP1*)'", 'SAMP10'],
])('the pattern "%s" lists "%s"', (pattern, expected) => {
  expect(names(matching(MEMBERS, pattern))).toBe(expected);
});

test.each([
  ['sort', 'orders SAMP2 SAMP10'],
  ['SORT NAME D', 'SAMP10 SAMP2 orders'],
  ['SORT SIZE', 'orders SAMP2 SAMP10'],
  ['sort tit', 'SAMP10 orders SAMP2'],
])('%s gives %s', (line, expected) => {
  expect(names(sorted(MEMBERS, interpret(line, MEMBERS, BY_NAME).order))).toBe(expected);
});

test.each([
  ['L sa', 'name', 'SAMP2'],
  ['locate p', 'name', 'SAMP2'],
  ['L zz', 'name', 'SAMP10'],
  ['L 8', 'size', 'SAMP2'],
])('%s, in a list by %s, goes to %s', (line, column, name) => {
  const order = usualOrder(column);
  expect(interpret(line, sorted(MEMBERS, order), order)).toMatchObject({ locate: { name } });
});

test('S, B and E take a name in any case, and a wrong command says what is wrong', () => {
  const run = (line) => interpret(line, MEMBERS, BY_NAME);
  expect(run('b ORDERS')).toEqual({ open: MEMBERS[1], how: 'browse' });
  expect(run('S nothing').fault).toContain('no member “nothing”');
  expect(run('SORT COLOUR').fault).toContain('NAME, TITLE');
  expect(run('X').fault).toContain('not a command');
});
