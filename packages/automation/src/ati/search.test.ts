import { loadCodePage } from '@greenroom/tn3270';
import { screen } from '@greenroom/tn3270/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CASI, EOL, FIRST, LAST } from './keywords.ts';
import { program } from './testing/program.ts';

test.each([
  ['anywhere', ['Bin'], 0, [7, 2]],
  ['in its own case', ['bin'], 1],
  ['in any case with CASI', [CASI, 'bin b2'], 0, [8, 2]],
  ['over the end of a row', ['OVERFLOW'], 0, [9, 78]],
  ['from a place on', ['Bin', [7, 3]], 0, [8, 2]],
  ['from a place counted from the end', ['READY', [-1, -5]], 0, [24, 76]],
  ['within a length', ['Bin', [7, 2], 3], 0, [7, 2]],
  ['not beyond a length', ['Bin', [7, 2], 2], 1],
  ['in a window', ['holds', [8, 5], [9, 20]], 0, [8, 9]],
  ['in a window by its other corners', ['holds', [9, 5], [8, 20]], 0, [8, 9]],
  ['not beside a window', ['Bin', [7, 3], [8, 20]], 1],
  ['after the first of a text', ['holds', FIRST, 'Bin'], 0, [7, 9]],
  ['after the last of a text', [CASI, 'HOLDS', LAST, 'bin'], 0, [8, 9]],
  ['not after the last cell', ['x', LAST, 'READY'], 1],
  ['with a wildcard', ['B%n B', { wc: '%!' }], 0, [8, 2]],
  ['with no other character special', ['(a+?)', { wc: '?' }], 0, [8, 19]],
  ['without a wildcard unless one is named', ['B*n', { wc: '' }], 1],
  ['not after a text that is missing', ['Bin', FIRST, 'Shelf'], 6],
  ['not from a column that the screen lacks', ['Bin', [1, 81]], 8],
  ['not from row 0', ['Bin', [0, 1]], 8],
  ['not past the end', ['READY', [24, 76], 6], 8],
  ['not in a window that leaves the screen', ['Bin', [1, 1], [25, 80]], 8],
])('scrhas searches %s', (_, args, rc, hit = [1, 1]) => {
  const { ati } = program();
  expect([ati.scrhas(...args), ati.rc, ati.hitrow, ati.hitcol]).toEqual([rc === 0, rc, ...hit]);
});

test.each([
  ['from the first cell', [6], ' PARTS', 0, [1, 1]],
  ['to the last column', [EOL, FIRST, 'Sheet '], '3', 0, [1, 80]],
  ['over the end of a row', [8, [9, -3]], 'OVERFLOW', 0, [9, 78]],
  ['after the last of a text', [3, LAST, 'holds '], '345', 0, [8, 15]],
  ['after a text with a wildcard', [2, LAST, 'A? holds ', { wc: '?' }], '12', 0, [7, 15]],
  ["at an offset from a text's first character", [2, FIRST, 'holds', [1, -3]], 'B2', 0, [8, 6]],
  ['at an offset that wraps', [4, FIRST, 'OVER', [0, 4]], 'FLOW', 0, [10, 2]],
  ['what there is before the end', [9, [24, 78]], 'ADY', 9, [24, 78]],
  ['nothing for a length below 1', [0, [7, 2]], '', 3],
  ['nothing after a text that is missing', [1, LAST, 'Shelf'], '', 6],
  ['nothing at an offset off the screen', [1, FIRST, 'READY', [1, 0]], '', 7],
  ['nothing at an offset wider than the screen', [1, FIRST, 'PARTS', [0, 81]], '', 7],
  ['nothing from off the screen', [1, [25, 1]], '', 8],
])('extract gives %s', (_, args, text, rc, hit = [1, 1]) => {
  const { ati } = program();
  expect([ati.extract(...args), ati.rc, ati.hitrow, ati.hitcol]).toEqual([text, rc, ...hit]);
});

test('a miss keeps the last hit, and a missing anchor is an error for the trace', () => {
  const { ati, told } = program();
  ati.scrhas('Note');
  ati.scrhas('Bin', FIRST, 'Shelf');
  expect([ati.hitstr, ati.hitrow, ati.value('RC')]).toEqual(['Note', 4, '6']);
  expect(told('error')).toEqual([expect.stringContaining('"Shelf"')]);
});

test('a double-byte character takes two columns', async () => {
  const codePage = await loadCodePage('930');
  const { ati } = program(screen({ codePage }).label(2, 2, '東京 NO 42'), { codePage });
  expect([ati.scrhas('京'), ati.hitcol, ati.scrhas('NO'), ati.hitcol]).toEqual([true, 5, true, 9]);
  expect([ati.extract(4, [2, 3]), ati.extract(1, LAST, '東'), ati.extract(2, FIRST, 'NO ')]).toEqual([
    '東京',
    '京',
    '42',
  ]);
});

test('whatever is extracted is found where it was taken', () => {
  const { ati } = program();
  const place = fc.tuple(fc.integer({ min: 1, max: 23 }), fc.integer({ min: 1, max: 80 }));
  fc.assert(
    fc.property(place, fc.integer({ min: 1, max: 80 }), (at, length) => {
      expect(ati.scrhas(CASI, ati.extract(length, at), at, length)).toBe(true);
      expect([ati.hitrow, ati.hitcol]).toEqual(at);
    }),
  );
});

test('a call in no known form says what the forms are', () => {
  const { ati } = program();
  for (const args of [[], [7], [/Bin/], ['Bin', 7, 2], ['Bin', FIRST], ['Bin', [7]], ['Bin', [7, 2], 'x']]) {
    expect(() => ati.scrhas(...args)).toThrow(/^scrhas takes/);
  }
  for (const args of [[], ['3'], [1.5], [3, FIRST], [3, [1, 1], 'x'], [3, LAST, 'x', 2]]) {
    expect(() => ati.extract(...args)).toThrow(/^extract takes/);
  }
});
