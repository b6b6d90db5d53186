import { expect, test } from 'vitest';
import { hex } from '../testing/host.ts';
import { attached, bound, screen } from '../testing/terminal.ts';

function prompted(text) {
  const terminal = attached();
  terminal.host.print(text);
  return terminal;
}

test('text before 3270 mode is shown, and gives way to the first screen', () => {
  const terminal = prompted('Welcome\r\nhost: ');
  expect([terminal.status.mode, terminal.lines]).toEqual(['line', ['Welcome', 'host:']]);
  terminal.host.agreeTn3270().send('f1 c3 c1');
  expect(terminal.lines).toEqual(['A']);
});

test.each([
  ['return, backspace and tab move the cursor', 'abc\rX\tY\bZ', ['Xbc     Z']],
  ['a full row and its line end make one row', `${'x'.repeat(80)}\r\ny`, ['x'.repeat(80), 'y']],
  ['a long line wraps', 'x'.repeat(81), ['x'.repeat(80), 'x']],
  ['the screen scrolls', `a\r\nb${'\r\n'.repeat(23)}`, ['b']],
  ['sequences place the cursor and erase', 'old\x1b[2J\x1b[2;3Habc\b\b\x1b[K', ['', '  a']],
  ['other sequences and controls are dropped', '\x1b[1;31ma\x1b(B\x00\x9b\x7fé', ['aé']],
])('%s', (_, text, lines) => {
  expect(prompted(text).lines).toEqual(lines);
});

test('BEL rings the bell', () => {
  const terminal = attached();
  const bells = terminal.record('bell');
  terminal.host.print('\x07');
  expect(bells).toHaveLength(1);
});

test('a line is edited here and sent with Enter', () => {
  const terminal = prompted('>');
  terminal.type('lx');
  terminal.pressAll('Erase', 'Erase', 'Erase');
  terminal.type('ls');
  expect([terminal.host.heard(), terminal.submit(), terminal.lines]).toEqual([[], 'ls\r\n', ['>ls']]);
});

test('where the host echoes, a password goes out at once and is never on the screen', () => {
  const terminal = prompted('Password:');
  terminal.host.say('WILL echo').heard();
  terminal.type('pw');
  terminal.press('Enter');
  expect([terminal.host.heard(), terminal.lines]).toEqual([['p', 'w', '\r\n'], ['Password:']]);
});

test('what was typed before the host began to echo is sent in its place', () => {
  const terminal = prompted('>');
  terminal.type('a');
  terminal.host.say('WILL echo').heard();
  terminal.type('b');
  expect(terminal.host.heard().join('')).toBe('ab');
});

test('text beyond Latin-1 is refused whole, and IAC is doubled', () => {
  const terminal = prompted('>');
  expect([terminal.canType('ÿ'), terminal.canType('─')]).toEqual([true, false]);
  expect([terminal.type('a€'), terminal.type('ÿ'), terminal.submit()]).toEqual(['unmappable', 'ok', 'ÿÿ\r\n']);
});

test('a line that is too long is an overflow, which locks the keyboard until Reset', () => {
  const terminal = prompted('>');
  expect([terminal.type('x'.repeat(4097)), terminal.type('y')]).toEqual(['overflow', 'locked']);
  terminal.press('Reset');
  expect(terminal.submit()).toBe(`${'x'.repeat(4096)}\r\n`);
});

test('in TN3270E, text comes and goes in records until 3270 data ends it', () => {
  const terminal = bound(screen().text('OLD'));
  terminal.host.send(Buffer.from('?'), { type: 'nvt' });
  terminal.type('1');
  expect([terminal.lines, terminal.submit()]).toEqual([['?1'], `05 00 00 00 00 ${hex(Buffer.from('1\r\n'))}`]);
  terminal.host.send('f1 c3 c1');
  expect([terminal.status.mode, terminal.lines]).toEqual(['3270', ['A']]);
});
