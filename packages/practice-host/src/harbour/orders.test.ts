import { expect, test } from 'vitest';
import { CODE_PAGE } from '../server/ebcdic.ts';
import { CUSTOMERS } from './customers.ts';
import { moneyText } from './format.ts';
import { checkOrder, OrderBook } from './orders.ts';

const GOOD = { customer: '1001', item: 'ROPE-12', quantity: '20', delivery: 'S', reference: '' };

test.each([
  ['customer', '', 'HS301E'],
  ['customer', '1061', 'HS302E'],
  ['customer', '1013', 'HS303E'],
  ['item', '', 'HS304E'],
  ['item', 'ROPE-13', 'HS305E'],
  ['item', 'FLARE-RED', 'HS306E'],
  ...['', '0', '-1', '1.5', '1E2', '1 2'].map((quantity) => ['quantity', quantity, 'HS307E']),
  ['quantity', '501', 'HS308E'],
  ['delivery', 'X', 'HS309E'],
])('An order whose %s is %j is refused with %s', (field, value, id) => {
  expect(checkOrder({ ...GOOD, [field]: value })).toEqual({ field, message: expect.stringContaining(id) });
});

test('The total is price times quantity, plus delivery', () => {
  const order = new OrderBook().place(checkOrder({ ...GOOD, quantity: '500', delivery: 'E' }), new Date(0));
  expect(moneyText(order.total)).toBe('42,275.00');
});

test("Orders are numbered in turn, and only a customer's last five are kept", () => {
  const book = new OrderBook();
  for (let count = 0; count < 7; count++) book.place(checkOrder(GOOD), new Date(0));
  expect(book.recentFor(CUSTOMERS[0]).map(({ number }) => number)).toEqual([100007, 100006, 100005, 100004, 100003]);
});

test('Every customer can be written in the code page, and fits its columns', () => {
  for (const { name, port, country } of CUSTOMERS) {
    expect([...(name + port)].filter((letter) => CODE_PAGE.encode(letter) === undefined)).toEqual([]);
    expect(name.length).toBeLessThan(28);
    expect(`${port}, ${country}`.length).toBeLessThan(18);
  }
});
