import { connected, screen } from '@greenroom/tn3270/testing';
import { expect, test } from 'vitest';
import { erase } from './erase.ts';
import { stripsOf, wholeScreen } from '../model/selection.ts';
import { htmlTable, tableOf, tabSeparated, textOf } from './text.ts';
import { wheelSteps } from './wheel.ts';

const between = (row, column, lastRow, lastColumn) => ({
  anchor: { row, column },
  head: { row: lastRow, column: lastColumn },
});
const showing = (...lines) =>
  connected(lines.reduce((record, line, index) => record.label(index + 1, 2, line), screen())).image();
const tableIn = (image, rows) => tableOf(image, stripsOf(image, between(1, 1, rows, 80), false));

test('a rectangle is the same from any corner, and a stream follows the reading order', () => {
  const image = showing('ABCD', 'EFGH', 'IJKL');
  const copied = (selection, stream) => textOf(image, stripsOf(image, selection, stream));
  expect(copied(between(1, 3, 3, 4), false)).toBe('BC\nFG\nJK');
  expect(copied(between(3, 3, 1, 4), false)).toBe('BC\nFG\nJK');
  expect(copied(between(3, 3, 1, 4), true)).toBe('CD\n EFGH\n IJ');
});

test('a selection is cut to a screen that has shrunk', () => {
  expect(stripsOf({ rows: 24, columns: 80 }, between(24, 79, 40, 132), false)).toEqual([
    { row: 24, column: 79, width: 2 },
  ]);
});

test('columns part at wide gaps and at fields, not between words', () => {
  expect(tableIn(showing('0012  Hex bolt     5', '0340  Tap set    120'), 2)).toEqual([
    ['0012', 'Hex bolt', '5'],
    ['0340', 'Tap set', '120'],
  ]);
  expect(tableIn(connected(screen().label(1, 2, 'A B').label(1, 6, 'C')).image(), 1)).toEqual([['A B', 'C']]);
});

test('no cell reaches a spreadsheet as a formula or as markup', () => {
  const table = tableIn(showing('=1+1  @SUM(A1)  -2+3  +A1  -12.50  "=1"  <b>&'), 1);
  expect(tabSeparated(table)).toBe(`'=1+1\t'@SUM(A1)\t'-2+3\t'+A1\t-12.50\t"""=1"""\t<b>&`);
  expect(htmlTable(table)).toContain('>&#60;b&#62;&#38;</td>');
});

test('a cell is marked as text for Excel and for LibreOffice, which would drop its zeros', () => {
  expect(htmlTable([['000120']])).toContain(`<td style='mso-number-format:"\\@"' sdnum="1033;0;@">000120</td>`);
});

test('Cut deletes selected input, and leaves labels, hidden fields and empty fields alone', () => {
  const terminal = connected(
    screen()
      .label(1, 2, 'NAME')
      .input(1, 8, { length: 6, text: 'ABCDEF' })
      .input(2, 8, { length: 6, text: 'SECRET', display: 'hidden' })
      .input(3, 8, { length: 6 }),
  );
  erase(terminal, stripsOf(terminal.image(), between(1, 1, 3, 9), false));
  expect(terminal.lines).toEqual([' NAME  CDEF']);
  erase(terminal, stripsOf(terminal.image(), wholeScreen(terminal.image()), false));
  expect([1, 2, 3].map((row) => terminal.fieldAt(row, 8).modified)).toEqual([true, false, false]);
});

test('a notch of the wheel is a step, a brush is none, and a flick is a few', () => {
  const step = wheelSteps();
  const turn = (deltaY, timeStamp) => step({ deltaY, deltaMode: 0, timeStamp });
  expect([turn(100, 0), turn(-100, 1000), turn(30, 2000), turn(30, 3000)]).toEqual([1, -1, 0, 0]);
  expect(Array.from({ length: 30 }, (_, index) => turn(80, 4000 + index * 16)).filter(Boolean)).toHaveLength(3);
});
