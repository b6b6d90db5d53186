import { expect, test } from 'vitest';
import { labelOf } from '../index.ts';
import { connected, screen } from '../testing/terminal.ts';

const labelAt = (record, row, column) => labelOf(connected(record).image(), { row, column });
const FIELD = { length: 8 };

test.each([
  ['User ID  . . .', 'User ID'],
  ['Option ===>', 'Option'],
  ['Name . . . . :', 'Name'],
  ['PANEL1     Due date:', 'Due date'],
  ['│ Part (A-Z)', 'Part (A-Z)'],
  ['Time(ss th) =>', 'Time(ss th)'],
])('the label of a field after "%s" is "%s"', (text, label) => {
  expect(labelAt(screen().label(3, 2, text).input(3, 30, FIELD), 3, 32)).toBe(label);
});

test('a label stops at the input field before it, and never holds what was typed there', () => {
  const record = screen().label(3, 2, 'From').input(3, 8, { length: 5, text: 'DOVER' }).label(3, 15, 'To');
  expect(labelAt(record.input(3, 19, FIELD).input(3, 40, FIELD), 3, 19)).toBe('To');
  expect(labelAt(record, 3, 40)).toBeUndefined();
});

test('a field in a table takes the heading of its column, past a rule and the fields above it', () => {
  const record = screen().label(2, 6, 'Item      Quantity').label(3, 2, '-'.repeat(30));
  for (const row of [4, 5]) record.label(row, 2, `${row}`).input(row, 6, FIELD).input(row, 16, FIELD);
  expect([labelAt(record, 5, 6), labelAt(record, 5, 16)]).toEqual(['Item', 'Quantity']);
});

test('with nothing before or above it, a field takes the text after it', () => {
  expect(labelAt(screen().input(9, 2, { length: 1 }).label(9, 6, 'Print a copy'), 9, 2)).toBe('Print a copy');
});

test('on a screen without fields, the label is the text before the position', () => {
  expect(labelAt(screen().at(1, 1).text('ENTER USERID -'), 1, 16)).toBe('ENTER USERID');
});
