import { expect, test } from 'vitest';
import { hostNameFor, localNameFor } from './names.ts';

const nameOf = (file, system) => hostNameFor(file, system, () => false);

test.each([
  ['Café prices 2026.csv', 'tso', 'CAFE.PRICES.N2026.CSV'],
  ['invoice-2026-01.txt', 'tso', 'INVOICE.N2026.N01.TXT'],
  ['.profile', 'tso', 'PROFILE'],
  ['отчёт.txt', 'tso', expect.stringMatching(/^FILE\w{4}\.TXT$/)],
  ['profile.exec', 'vm', 'PROFILE EXEC A'],
  ['invoice-2026-01.txt', 'vm', expect.stringMatching(/^INVO\w{4} TXT A$/)],
  ['orders.txt', 'cics', 'ORDERS'],
])('%s on %s has a name that the host takes', (file, system, name) => expect(nameOf(file, system)).toEqual(name));

test.each([
  ['tso', /^(?=.{1,35}$)[A-Z]\w{0,7}(\.[A-Z]\w{0,7})*$/],
  ['vm', /^[A-Z]\w{0,7} [A-Z]\w{0,7} A$/],
  ['cics', /^[A-Z]\w{0,7}$/],
])('On %s, different files get different names', (system, form) => {
  const files = ['invoice-2026-01.txt', 'invoice-2026-02.txt', 'customers1.csv', 'customers2.csv', 'отчёт.txt'];
  files.push(
    'счёт.txt',
    '日本',
    '日本 1.txt',
    '中国 1.txt',
    'a.документ',
    'a.таблица',
    '...',
    `${'a-'.repeat(30)}.txt`,
  );
  const names = files.map((file) => nameOf(file, system));
  expect(new Set(names).size).toBe(files.length);
  for (const name of names) expect(name).toMatch(form);
});

test('A name that another file has is not suggested', () => {
  expect(hostNameFor('orders.csv', 'cics', (name) => name === 'ORDERS')).toMatch(/^ORDE(?!RS$)\w{4}$/);
});

test.each([
  ["'SYS1.MACLIB(ABEND)'", true, 'abend.txt'],
  ['PRICES.CSV', true, 'prices.csv'],
  ['DATA XMIT A', false, 'data.xmit'],
])('%s is saved under a name of its own', (hostFile, isText, name) =>
  expect(localNameFor(hostFile, isText)).toBe(name),
);
