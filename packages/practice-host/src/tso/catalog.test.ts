import { expect, test } from 'vitest';
import { Catalog, fullName } from './catalog.ts';
import { buildDataSet } from './data-set.ts';

const dataSet = (size) => ({ format: 'U', recordLength: 1, bytes: Buffer.alloc(size), lengths: new Uint16Array() });

test('Storage is bounded, and replacing or deleting gives it back', () => {
  const catalog = new Catalog();
  const large = dataSet(16 * 2 ** 20);
  expect([...'ABCDEA'].map((name) => catalog.put(name, large))).toEqual([true, true, true, true, false, true]);
  expect(catalog.reserve(1)).toBe(false);
  catalog.delete('B');
  expect(catalog.put('E', large)).toBe(true);
});

test('The number of data sets is bounded', () => {
  const catalog = new Catalog();
  const stored = Array.from({ length: 300 }, (_, index) => catalog.put(`A${index}`, dataSet(0)));
  expect(stored.filter(Boolean)).toHaveLength(199);
});

test('Padding counts against the limit', () => {
  const lines = () => Array(100).fill(new Uint8Array());
  expect(buildDataSet({ format: 'F', recordLength: 80 }, lines, { isText: true, limit: 4000 })).toBeUndefined();
});

test('A name gets the user ID unless it is quoted', () => {
  const names = ['A.B', "'X.Y'", 'TOOLONGNAME', '1A', undefined].map((name) => fullName(name, 'DEMO'));
  expect(names).toEqual(['DEMO.A.B', 'X.Y', undefined, undefined, undefined]);
});
