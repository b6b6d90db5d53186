import { expect, test } from 'vitest';
import { hostNameFor, localNameFor } from './names.ts';

test.each([
  ['Café prices 2026.csv', 'tso', 'CAFEPRIC.CSV'],
  ['2026.v1.tar.gz', 'tso', 'N2026.TAR.GZ'],
  ['日本', 'tso', 'FILE'],
  ['profile.exec', 'vm', 'PROFILE EXEC A'],
  ['orders.txt', 'cics', 'ORDERS'],
])('%s on %s is %s', (file, system, name) => expect(hostNameFor(file, system)).toBe(name));

test.each([
  ["'SYS1.MACLIB(ABEND)'", true, 'abend.txt'],
  ['PRICES.CSV', true, 'prices.csv'],
  ['DATA XMIT A', false, 'data.xmit'],
])('%s is saved under a name of its own', (hostFile, isText, name) =>
  expect(localNameFor(hostFile, isText)).toBe(name),
);
