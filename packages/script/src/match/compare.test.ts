import { connected, screen } from '@greenroom/tn3270/testing';
import { expect, test } from 'vitest';
import { readScript } from '../read/reader.ts';
import { differencesOf } from './compare.ts';
import { DATES_AND_TIMES } from './masks.ts';

const output = (row, more = '') => readScript(`<OUTPUT>\n<S01>${row}\n${more}\n</OUTPUT>`).groups[0].read();
const between = (was, is, masks = { patterns: DATES_AND_TIMES }) =>
  differencesOf(output(was), output(is).screen, masks);

test('a difference is whole words, at their cells', () => {
  expect(between('注文 Quantity . . 12', '注文 Units    . . 12')).toEqual([
    { row: 1, column: 6, length: 8, message: 'Was "Quantity", is now "Units".' },
  ]);
});

test.each([
  ['2026-03-09 09:15 UTC', '2026-12-20 23:59 UTC'],
  ['03/09/26 9:05 AM ready', '12/20/26 11:45 PM ready'],
  ['Datum 09.03.2026 Zeit 13.45.07', 'Datum 20.12.2026 Zeit 08.01.59'],
  ['Monday, March 9, 2026 at 09:15:08.12', 'Sunday, December 20, 2026 at 10:00:00.99'],
  ['DATE:09MAR26 TIME:09:15', 'DATE:20DEC26 TIME:10:00'],
  ['On 9 Mar 2026          PAGE 1', 'On 20 Dec 2026         PAGE 1'],
])('dates and times may change: %s', (was, is) => {
  expect(between(was, is)).toEqual([]);
  expect(between(was, is, {})).not.toEqual([]);
});

test.each([
  ['2026-03-09', 'NOT ON FILE'],
  ['2026-03-09', ''],
  ['Total 12.50', 'Total 13.50'],
  ['Host 10.1.20.30', 'Host 10.1.20.31'],
  ['Part 45-67-89', 'Part 45-67-88'],
  ['09:15 OPEN', '09:16 SHUT'],
])('no date or time excuses %s becoming %s', (was, is) => expect(between(was, is)).toHaveLength(1));

test.each([
  ['Terminal: TERM0002', 'Terminal: TERM0001', 0],
  ['LU=$T7 at 09:15', 'LU=TERM0001 at 10:00', 0],
  ['      T7 ready', 'TERM0001 ready', 0],
  ['Terminal: TERM0002', 'Terminal: TERM0003', 1],
  ['Terminal: TERM0002', 'Terminal: TERM00011', 1],
  ['Terminal: none', 'Terminal: TERM0001', 1],
  ['TERM0002 OPEN', 'TERM0001 SHUT', 1],
])("the connection's own LU may stand in the place of another, and excuses no more: %s, %s", (was, is, count) => {
  expect(between(was, is, { patterns: DATES_AND_TIMES, lu: 'TERM0001' })).toHaveLength(count);
});

test('a mask of the script, a range and a pattern each leave out their own cells only', () => {
  const live = output('Order 100002 of 7').screen;
  const columns = (more, masks) => differencesOf(output('Order 100001 of 6', more), live, masks).map((d) => d.column);
  expect(columns('', {})).toEqual([7, 17]);
  expect(columns('<MASK>1,7-1,12', {})).toEqual([17]);
  expect(columns('', { ranges: [{ from: { row: 1, column: 17 }, to: { row: 2, column: 1 } }] })).toEqual([7]);
  expect(columns('', { patterns: [/Order \d+/] })).toEqual([17]);
});

test('input fields count, unless the script says nothing of fields', () => {
  const recorded = connected(screen().input(4, 12, { length: 8, display: 'hidden' })).image();
  const live = connected(screen().input(4, 12, { length: 9 }).input(7, 2, { length: 1 })).image();
  expect(differencesOf({ screen: recorded, masks: [] }, live, {}).map(({ message }) => message)).toEqual([
    'The input field is no longer hidden.',
    'An input field is new.',
  ]);
  expect(differencesOf({ screen: { ...live, fields: [] }, masks: [] }, live, {})).toEqual([]);
});

test('a larger screen differs only by what it shows', () => {
  const was = output('A');
  expect(differencesOf(was, output('A', '<SIZE>27x132').screen, {})).toEqual([]);
  expect(differencesOf(was, output('A', '<S27>B').screen, {})).toMatchObject([{ row: 27, column: 1 }]);
});
