import { expect, test } from 'vitest';
import { ebcdic } from '../testing/host.ts';
import { unbound } from '../testing/terminal.ts';

const sscpInput = (text) => `07 00 00 00 00 ${ebcdic(text)}`;

function atSscp(text) {
  const terminal = unbound();
  terminal.host.sscp(text);
  return terminal;
}

test('a host that sends no banner leaves SysReq usable, and a command can follow', () => {
  const terminal = unbound();
  expect([terminal.status.mode, terminal.press('SysReq'), terminal.type('LOGON')]).toEqual(['unbound', 'ok', 'ok']);
  expect(terminal.submit()).toBe(sscpInput('LOGON'));
});

test('Enter sends only what was typed, with no AID, and does not lock the keyboard', () => {
  const terminal = atSscp('A\nB');
  expect(terminal.lines).toEqual(['A', 'B']);
  terminal.type('TSO');
  expect([terminal.submit(), terminal.status.lock]).toEqual([sscpInput('TSO'), undefined]);
});

test('the answer to a command starts on a new row', () => {
  const terminal = atSscp('>');
  terminal.type('X');
  terminal.press('Enter');
  terminal.host.sscp('UNKNOWN');
  expect(terminal.lines).toEqual(['>X', 'UNKNOWN']);
});

test('text and typing scroll at the foot of the screen', () => {
  const terminal = atSscp(`${Array.from({ length: 30 }, (_, index) => index + 1).join('\n')}\n`);
  expect(terminal.lines[0]).toBe('8');
  terminal.type('X'.repeat(90));
  expect([terminal.lines[0], terminal.submit()]).toEqual(['9', sscpInput('X'.repeat(90))]);
});

test('a command is cut at 255 characters', () => {
  const terminal = atSscp('');
  terminal.type('X'.repeat(300));
  expect(terminal.submit()).toBe(sscpInput('X'.repeat(255)));
});

test.each(['Clear', 'EraseInput'])('%s erases the screen without a word to the host, and input starts anew', (key) => {
  const terminal = atSscp('ENTER LOGON');
  expect([terminal.submit(key), terminal.lines]).toEqual(['', ['']]);
  terminal.type('TSO');
  expect(terminal.submit()).toBe(sscpInput('TSO'));
});

test('the SSCP takes no PF key', () => {
  expect(atSscp('A').press('PF3')).toBe('minus-function');
});

test('orders in SSCP text make no fields, and their operands do not show', () => {
  const terminal = unbound();
  terminal.host.send('11 c1 c1 1d f8 c1 13 08 c5', { type: 'sscpLu' });
  expect([terminal.lines, terminal.image().fields]).toEqual([[' A┌'], []]);
});
