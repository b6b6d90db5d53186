import { expect, test } from 'vitest';
import { readTable } from './clipboard-table.ts';

const table = (...rows) =>
  `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td align="left">${cell || '<br>'}</td>`).join('\n')}</tr>`).join('')}</table>`;

// The text of the first three is what LibreOffice Calc 7.4 puts on the clipboard for these cells.
// prettier-ignore
test.each([
  ['a single cell with an unquoted line end', 'two\nlines', table(['two<br>lines']), [['two lines']]],
  ['quotes that belong to the text', '5" nail\t"quoted"\n', table(['5&quot; nail', '&quot;quoted&quot;']), [['5" nail', '"quoted"']]],
  ['an empty first cell that only the HTML has', 'a\tx\n', table(['', 'a', 'x', '']), [['', 'a', 'x']]],
  ['an empty first row that only the HTML has', 'a\nb\n', table([''], ['a'], ['b']), [[''], ['a'], ['b']]],
  ['an empty first cell that both have', '\ta\r\n', table(['&nbsp;', 'a']), [['', 'a']]],
  ['a quoted line end in a column', '1\r\n"PO\n""7"""\r\n', table(['1'], ['PO<br>"7"']), [['1'], ['PO "7"']]],
  ['the same with no HTML', '1\r\n"PO\n7"\r\n', '', [['1'], ['PO 7']]],
  ['a single quoted cell', '"PO\r\n7"\r\n', table(['PO<br>7']), [['PO 7']]],
  ['a quoted tab, and doubled quotes', '"a\tb"\t"5"" nail"\r\n', '', [['a b', '5" nail']]],
  ['ditto marks in a column', 'a\n"\n"\n', table(['a'], ['&quot;'], ['&quot;']), [['a'], ['"'], ['"']]],
  ['a quote that is never closed', '"a\tb\n', '', [['"a', 'b']]],
  ['a cell of Google Sheets', '5', '<span data-sheets-root="1">5</span>', [['5']]],
])('cells: %s', (_, text, html, rows) => {
  expect(readTable(text, html)).toEqual({ rows, isCells: true });
});

test('plain text keeps its quotes and its lines, also when it comes with HTML', () => {
  expect(readTable('"a""b"\nc\n', '<p>a</p>')).toEqual({ rows: [['"a""b"'], ['c']], isCells: false });
});
