import { expect, test } from 'vitest';
import { KEYS } from '../index.ts';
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

test.each([
  ['PF1', '\x1bOP'],
  ['PF3', '\x1bOR'],
  ['PF5', '\x1b[15~'],
  ['PF6', '\x1b[17~'],
  ['PF24', '\x1b[38~'],
  ['PA2', '\x1bOQ'],
])('%s goes at once, after the line so far', (key, text) => {
  const terminal = prompted('>');
  terminal.type('a');
  expect(terminal.submit(key)).toBe(`a${text}`);
  terminal.host.say('WILL echo');
  expect(terminal.submit(key)).toBe(text);
});

test('where the host echoes, each key is either sent or refused, and none locks the keyboard', () => {
  const terminal = prompted('>');
  terminal.host.say('WILL echo').heard();
  for (const key of KEYS.filter((key) => key !== 'Reset')) {
    const result = terminal.press(key);
    expect([key, result]).toEqual([key, terminal.host.heard().length > 0 ? 'ok' : 'minus-function']);
  }
});

test('a line that is edited here refuses the arrows, and Delete Field and Clear take it back', () => {
  const terminal = prompted('>');
  terminal.type('ab');
  expect([terminal.press('Left'), terminal.press('DeleteField'), terminal.lines]).toEqual([
    'minus-function',
    'ok',
    ['>'],
  ]);
  terminal.type('c');
  terminal.press('Clear');
  expect([terminal.lines, terminal.submit()]).toEqual([[''], '\r\n']);
});

test('a host that leaves TN3270E keeps its screen until it starts over, and its text then has the screen alone', () => {
  const terminal = bound(screen().text('OLD'), { model: 4 });
  terminal.host.say('DONT tn3270e');
  expect([terminal.lines, terminal.size, terminal.status.lock]).toEqual([['OLD'], '24x80', 'connecting']);
  terminal.host.say('DO tn3270e');
  expect([terminal.lines, terminal.size]).toEqual([[''], '43x80']);
  terminal.host.agreeTn3270e().bind().send(Buffer.from('menu'), { type: 'nvt' });
  expect([terminal.lines, terminal.size, terminal.status.lock]).toEqual([['menu'], '43x80', undefined]);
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
