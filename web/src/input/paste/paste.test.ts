import { loadCodePage } from '@greenroom/tn3270';
import { attached, connected, form, screen } from '@greenroom/tn3270/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paste } from './paste.ts';

/** Two fields of four cells in each of these rows. */
function grid(rows = [1, 2, 3]) {
  const record = screen();
  for (const row of rows) record.input(row, 2, { length: 4 }).input(row, 10, { length: 4 });
  return connected(record.cursor(rows[0], 2));
}

const logon = () =>
  connected(form({ length: 4 }).input(2, 2, { length: 4, display: 'hidden' }).input(3, 2, { length: 20 }).cursor(1, 2));

test.each([
  ['a tab goes to the next field, and an empty line uses up a row', 'A\tB\r\n\r\nC\r\n', [' A       B', '', ' C']],
  ['a tab after a full field skips no field', 'AAAA\tBBBB\nCCCC\tD', [' AAAA    BBBB', ' CCCC    D']],
  ['a line end after a full row skips no row', 'AAAABBBB\nC', [' AAAA    BBBB', ' C']],
  ['an empty cell passes over its field', '\tB\nC\t', ['         B', ' C']],
  ['one line flows over fields', 'AAAABBBBCC', [' AAAA    BBBB', ' CC']],
  ['blanks that do not fit are no loss', 'A       \tB', [' A       B']],
  ['a quoted cell with a line end stays one cell', '"A\n""B"\t"C"\r\n', [' A "B    "C"']],
  ['controls and characters of no width are dropped', '\ufeffA\x1b\0\u200bB\u00a0C', [' AB C']],
  ['dashes and an ellipsis become plain', '–…“”', [' -...    ""']],
])('%s', (_, text, lines) => {
  const terminal = grid();
  expect(paste(terminal, text)).toBeUndefined();
  expect(terminal.lines).toEqual(lines);
});

test.each([
  ['a long cell is cut', 'AAAAXX\tB', [' AAAA    B'], 2],
  ['a line of a block keeps to its row', 'A\tB\tXXX\nC', [' A       B', ' C'], 3],
  ['a block does not wrap to the top', 'A\nB\nC\nX\nXX', [' A', ' B', ' C'], 3],
  ['one line does not wrap to the top', 'A'.repeat(24) + 'X', Array(3).fill(' AAAA    AAAA'), 1],
  ['an ellipsis does not run over the end of a field', 'AAA…\tB', [' AAA.    B'], 2],
])('%s, and the loss is reported', (_, text, lines, lost) => {
  const terminal = grid();
  expect(paste(terminal, text)).toMatch(new RegExp(`^${lost} characters? did not fit`));
  expect(terminal.lines).toEqual(lines);
  expect(terminal.status.lock).toBeUndefined();
});

test('a block keeps its left margin, and passes over rows without input', () => {
  const terminal = grid([1, 3, 4]);
  terminal.moveCursor({ row: 1, column: 11 });
  paste(terminal, 'A\nB\nC');
  expect(terminal.lines).toEqual(['          A', '', '          B', '          C']);
});

test('a block keeps its left margin on a screen without fields', () => {
  const terminal = connected(screen().cursor(1, 4));
  paste(terminal, 'A\tB\n\nC');
  expect(terminal.lines).toEqual(['   A B', '', '   C']);
});

test('curly quotes reach the host as apostrophes', () => {
  const terminal = grid();
  paste(terminal, '‘A’');
  expect(terminal.submit().replaceAll(' ', '')).toMatch(/7DC17D$/i);
});

test('what the code page lacks is left blank and named', () => {
  const terminal = grid();
  expect(paste(terminal, 'AЖB\t😀C')).toBe('The code page lacks 2 characters (Ж 😀), left blank.');
  expect(terminal.lines).toEqual([' A B      C']);
});

test('a character that only APL has is typed and named, unless it is hidden', async () => {
  const terminal = logon();
  expect(paste(terminal, '5€e\u0301\t≤')).toBe('The code page lacks €, typed as APL, which the host may refuse.');
  expect(terminal.lines).toEqual([' 5€é']);
  const codePage = await loadCodePage('1140');
  expect(paste(connected(form({ length: 4 }, { codePage }), { codePage }), '5€', { codePage })).toBeUndefined();
});

test('a cell of a spreadsheet replaces its field, even with Insert on, where plain text and an empty cell keep the rest', () => {
  const terminal = grid();
  const pasteAtHome = (text) => {
    terminal.press('Home');
    paste(terminal, text);
    return terminal.lines[0];
  };
  pasteAtHome('120\t340');
  expect(pasteAtHome('9')).toBe(' 920     340');
  expect(pasteAtHome('5\t')).toBe(' 5       340');
  terminal.press('Insert');
  expect(pasteAtHome('1\t2')).toBe(' 1       2');
});

test('what was bound for a hidden field is neither named nor spilt into the next', () => {
  const terminal = logon();
  terminal.moveCursor({ row: 2, column: 2 });
  expect(paste(terminal, 'seЖcret')).toBe('The code page lacks 1 character, left blank. 3 characters did not fit.');
  expect(terminal.lines).toEqual(['']);
});

test('in insert mode a full field loses nothing of its own', () => {
  const terminal = connected(form({ length: 4, text: 'YZ' }));
  terminal.press('Insert');
  expect(paste(terminal, 'ABCD')).toBe('2 characters did not fit.');
  expect(terminal.lines).toEqual([' ABYZ']);
});

test('double-byte characters fill a field by their width', async () => {
  const codePage = await loadCodePage('930');
  const record = form({ length: 4, charset: 'dbcs' }, { codePage }).input(1, 10, { length: 4 }).cursor(1, 2);
  const terminal = connected(record, { codePage });
  expect(paste(terminal, '日本語\tA', { codePage })).toBe('1 character did not fit.');
  expect([terminal.fieldAt(1, 2).text, terminal.fieldAt(1, 10).text]).toEqual(['日本', 'A']);
});

test('while the host has the keyboard one line is typed ahead, and a block is refused', () => {
  const terminal = grid();
  terminal.press('Enter');
  expect(paste(terminal, 'A\nB')).toMatch(/keyboard is locked/);
  expect(paste(terminal, 'AB', { html: '<table><tr><td>AB</table>' })).toMatch(/nothing was pasted/);
  expect(paste(terminal, 'AB\n')).toBeUndefined();
  expect(terminal.status.typedAhead).toBe(2);
});

test('a paste outside a field, of too much, or with no screen says so', () => {
  const terminal = grid();
  expect(paste(terminal, 'A'.repeat(4000))).toMatch(/too much/);
  terminal.moveCursor({ row: 9, column: 9 });
  expect(paste(terminal, 'A')).toMatch(/not in an input field/);
  expect(paste(attached(), 'A\nB')).toMatch(/locked/);
  expect(terminal.lines).toEqual(['']);
});

test('no text sends anything or locks the keyboard, and every letter is placed or counted', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'AAAA\t\n\r\x03'), size: 'medium' }), (text) => {
      const terminal = grid();
      terminal.host.heard();
      const lost = parseInt(paste(terminal, text) ?? '0');
      expect(terminal.lines.join('').split('A').length + lost).toBe(text.split('A').length);
      expect([terminal.host.heard(), terminal.status.lock]).toEqual([[], undefined]);
    }),
  );
});

const CELL = { html: '<table><tr><td>x</table>' };

/** Labelled fields that differ in length, and need not line up. */
function orderForm(options?) {
  const record = screen();
  const fields = [
    ['Customer', 12, { length: 6 }],
    ['Quantity', 12, { length: 5, numeric: true, text: '120' }],
    ['Via', 7, { length: 1, text: 'S' }],
    ['Reference', 14, { length: 8, text: 'OLD' }],
  ];
  fields.forEach(([label, column, field], row) => record.label(row + 1, 2, label).input(row + 1, column, field));
  const terminal = connected(record.cursor(1, 13), options);
  const values = () => fields.map(([, column], row) => terminal.fieldAt(row + 1, column).text.trim());
  return { terminal, values };
}

test.each(['1002\t5\tE\tPO', '1002\r\n5\r\nE\r\nPO\r\n', '1002\n5\nE\nPO', '  1002   \t5\t  E\tPO\n'])(
  '%j fills the whole fields of a form from the middle of the first',
  (text) => {
    const { terminal, values } = orderForm();
    expect([paste(terminal, text), values()]).toEqual([undefined, ['1002', '5', 'E', 'PO']]);
  },
);

test.each([
  ['a cell replaces the field', '5', CELL, '5'],
  ['so does text that ends as a cell does', '5\r\n', {}, '5'],
  ['so does one that ends with LF alone', '5\n', {}, '5'],
  ['plain text is typed at the cursor', '5', {}, '150'],
])('in the middle of 120, %s', (_, text, options, value) => {
  const { terminal, values } = orderForm();
  terminal.moveCursor({ row: 2, column: 13 });
  expect([paste(terminal, text, options), values()[1]]).toEqual([undefined, value]);
});

test.each([CELL, {}])('what is too long never runs into a field with a label of its own: %j', (options) => {
  const { terminal, values } = orderForm();
  terminal.moveCursor({ row: 3, column: 7 });
  expect(paste(terminal, 'Express', options)).toBe('6 characters did not fit. Cut short: Via.');
  expect(values()).toEqual(['', '120', 'E', 'OLD']);
});

test('spare cells, a refused number and old text under an empty cell are all reported', () => {
  const { terminal, values } = orderForm({ numericLock: true });
  expect(paste(terminal, '1\t1 000\tE\t\tX')).toBe(
    '1 character did not fit. 1 cell had no field to go to. 1 numeric field refused text that is not a number. ' +
      'An empty cell changes nothing, so 1 field kept the old text.',
  );
  expect([values(), terminal.status.lock]).toEqual([['1', '', 'E', 'OLD'], undefined]);
});

test('a column keeps to its own fields in a list, and cells erase nothing on a screen without fields', () => {
  const list = grid();
  list.moveCursor({ row: 1, column: 12 });
  paste(list, 'A\r\nB\r\n');
  expect(list.lines).toEqual(['         A', '         B']);
  const unformatted = connected(screen().text('READY').cursor(1, 1));
  paste(unformatted, 'X', CELL);
  expect(unformatted.lines).toEqual(['XEADY']);
});
