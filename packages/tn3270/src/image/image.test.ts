import { expect, test } from 'vitest';
import { fieldAt, fieldsOf, isOnScreen, linesOf, offsetOf, positionOf, spansOf, textAt } from '../index.ts';
import * as published from '../public.ts';
import { connected, screen } from '../testing/terminal.ts';

const SIZE = { rows: 27, columns: 132 };
const imageOf = (record) => connected(record).image();

test('positions count from 1 and offsets from 0, and an offset past the end wraps', () => {
  expect(offsetOf(SIZE, { row: 2, column: 3 })).toBe(134);
  expect([positionOf(SIZE, 134), positionOf(SIZE, 27 * 132)]).toEqual([
    { row: 2, column: 3 },
    { row: 1, column: 1 },
  ]);
});

test.each([
  [27, 132, true],
  [0, 1, false],
  [28, 1, false],
  [1, 133, false],
  [1.5, 1, false],
  [1, NaN, false],
])('row %d, column %d is on a 27x132 screen: %s', (row, column, wanted) => {
  expect(isOnScreen(SIZE, { row, column })).toBe(wanted);
});

test('lines are full rows, with blanks for nulls and attributes', () => {
  const lines = linesOf(imageOf(screen().label(1, 3, 'A')));
  expect([lines.length, lines[0]]).toEqual([24, '  A'.padEnd(80)]);
});

test('text is read on over the end of the screen', () => {
  expect(textAt(imageOf(screen().at(24, 80).text('AB')), { row: 24, column: 80 }, 3)).toBe('AB ');
});

test('a field runs to the next attribute, and its text keeps blanks but not the nulls at its end', () => {
  expect(fieldsOf(imageOf(screen().input(2, 1, { length: 5, text: 'A ' }).field(2, 7)))).toMatchObject([
    { row: 2, column: 1, length: 5, text: 'A ' },
    { row: 2, column: 7, length: 0, text: '' },
    { row: 2, column: 8, length: 1912 },
  ]);
});

test('a cell belongs to the attribute at or before it, round the screen, and to none without fields', () => {
  const image = imageOf(screen().label(2, 2, 'A').label(3, 2, 'B'));
  const textOf = (row, column) => fieldAt(image, { row, column }).text;
  expect([textOf(2, 1), textOf(2, 80), textOf(1, 1)]).toEqual(['A', 'A', 'B']);
  expect(fieldAt(imageOf(screen()), { row: 1, column: 1 })).toBeUndefined();
});

test.each([
  [{}, 'green'],
  [{ display: 'bright' }, 'red'],
  [{ protected: true }, 'blue'],
  [{ protected: true, display: 'bright' }, 'neutral-white'],
])('a field with %j and no colour is %s, all round the screen', (attributes, color) => {
  expect(spansOf(imageOf(screen().field(5, 5, attributes)))[0]).toMatchObject([{ color, width: 80 }]);
});

test('a character takes from its field what it does not set, and an attribute is never underscored', () => {
  const record = screen().label(1, 2, 'A', { color: 'pink', highlight: 'underscore' });
  expect(spansOf(imageOf(record.style({ color: 'yellow' }).text('BC').style().field(1, 5)))[0]).toMatchObject([
    { column: 1, width: 1, highlight: undefined },
    { column: 2, text: 'A', color: 'pink', highlight: 'underscore' },
    { column: 3, text: 'BC', color: 'yellow', highlight: 'underscore' },
    { column: 5, width: 76, color: 'green', highlight: undefined },
  ]);
});

test('the published readers refuse a position that counts from 0, or is none', () => {
  const image = imageOf(screen().label(1, 2, 'A'));
  const place = { row: 1, column: 2 };
  expect([published.textAt(image, place, 1), published.fieldAt(image, place).text]).toEqual(['A', 'A']);
  for (const position of [{ row: 0, column: 0 }, 1]) {
    expect(() => published.textAt(image, position, 1)).toThrow('outside the 24x80 screen');
    expect(() => published.fieldAt(image, position)).toThrow('outside the 24x80 screen');
  }
});

test.each([undefined, -1, 1.5, 1921, Infinity])('the published textAt refuses the length %s', (length) => {
  expect(() => published.textAt(imageOf(screen()), { row: 1, column: 1 }, length)).toThrow('from 0 to 1920');
});
