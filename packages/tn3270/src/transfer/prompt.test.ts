import { expect, test } from 'vitest';
import { connected, screen } from '../testing/terminal.ts';
import { isCommandPrompt, placeOfCommand, sessionOf } from './index.ts';
import { REQUEST } from './testing/started.ts';

const line = (record, row, column = 2, length = 78) => record.input(row, column, { length }).cursor(row, column);
const cms = (text, status) =>
  line(screen().label(1, 2, text), 23, 1, 139)
    .at(24, 61)
    .text(status);

function verdictOn(record) {
  const terminal = connected(record);
  return isCommandPrompt(terminal.image(), placeOfCommand(sessionOf(terminal), REQUEST).start);
}

test.each([
  ['TSO', line(screen().label(1, 2, 'IKJ56455I DEMO LOGON IN PROGRESS').label(2, 2, 'READY'), 3)],
  ['TSO with one field to the end', screen().label(1, 2, 'READY ').field(1, 8).cursor(2, 2)],
  ['ISPF option 6', line(screen().label(3, 30, 'ISPF Command Shell').label(6, 2, '===>'), 6, 7, 233)],
  ['CMS', cms('Ready; T=0.01/0.01 23:25:26', 'RUNNING   ZVM')],
  ['CMS after a failure', cms('Ready(00028);', 'VM READ   ZVM')],
  ['CMS after Clear', cms('', 'RUNNING   ZVM')],
  ['CICS after Clear', screen()],
])('%s is a command prompt', (_, record) => expect(verdictOn(record)).toBe(true));

test.each([
  ['A long field of a form', line(screen().label(1, 2, 'Reference'), 1, 13, 66)],
  ['A lone field', line(screen(), 5)],
  ['A short field after the word READY', line(screen().label(1, 2, 'READY'), 2, 2, 30)],
  [
    'A filled form that says READY',
    line(screen().input(1, 2, { length: 4, text: '20', modified: true }).label(2, 2, 'READY'), 3),
  ],
  ['A program that asks after READY', line(screen().label(1, 2, 'READY').label(2, 2, 'ENTER AMOUNT:'), 3)],
  ['The editor of ISPF', line(screen().label(1, 2, 'EDIT').label(2, 2, 'Command ===>'), 2, 15, 60)],
  ['CP', cms('Ready;', 'CP READ   ZVM')],
  ['A CMS program that reads a line', cms('Enter the amount', 'VM READ   ZVM')],
  ['Text without fields', screen().text('ORDER 1001')],
])('%s is not', (_, record) => expect(verdictOn(record)).toBe(false));
