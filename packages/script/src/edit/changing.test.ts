import { expect, test } from 'vitest';
import { markChanging, readScript, unmarkChanging, wordAt } from '../index.ts';
import { differencesOf } from '../match/index.ts';
import { input, output, screenOf } from '../testing/scripts.ts';

const confirmed = (number, ...more) =>
  output(`<S01>Order ${number}, 12 items`, `<S03>${number} is confirmed.`, ...more);
const list = (...more) => output('<S02>100001 1000012 12', ...more);
const TEXT = list() + confirmed(100001) + input() + list();
const NUMBER = { row: 1, column: 7, length: 6 };

test('a value is marked wherever this screen and later ones repeat it, and another number then matches', () => {
  const marked = markChanging(readScript(TEXT), 3, [NUMBER]);
  expect(marked.text).toBe(list() + confirmed(100001, '<MASK>1,7-1,12 3,1-3,6') + input() + list('<MASK>2,1-2,6'));
  const live = readScript(confirmed(100002)).groups[0].read().screen;
  expect(differencesOf(marked.groups[1].read(), live, {})).toEqual([]);
  expect(markChanging(marked, 2, [NUMBER]).text).toBe(marked.text);
  expect(unmarkChanging(marked, 2, { row: 3, column: 2 }).text).toBe(TEXT);
});

test('a short value is marked only where it was picked, and unmarking leaves the other marks of its record', () => {
  const marked = markChanging(readScript(TEXT), 2, [{ row: 1, column: 15, length: 2 }]);
  expect(marked.text).toBe(list() + confirmed(100001, '<MASK>1,15-1,16') + input() + list());
  const both = readScript(confirmed(7, ' <mask>1,7 9,1-9,80'));
  expect(unmarkChanging(both, 1, { row: 9, column: 40 }).text).toBe(confirmed(7, ' <mask>1,7'));
});

test.each([
  [3, { column: 1, length: 8 }],
  [9, { column: 9, length: 1 }],
  [10, undefined],
  [12, { column: 11, length: 4 }],
])('the word at column %i', (column, word) => {
  expect(wordAt(screenOf('<S01>1,690.00. 注文'), { row: 1, column })).toEqual(word && { row: 1, ...word });
});
