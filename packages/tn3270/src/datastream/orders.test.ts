import { loadCodePage } from '@greenroom/codepages';
import { expect, test } from 'vitest';
import { Cell } from '../index.ts';
import { connected, form, screen, update } from '../testing/terminal.ts';
import { encodeAddress } from './address.ts';
import { AttributeType, Order } from '../codes.ts';

const address = (row, column) => encodeAddress((row - 1) * 80 + column - 1, 1920);
const fields = () => screen().input(1, 2, { length: 3, text: 'ABC' }).text('-').input(1, 8, { length: 3, text: 'DEF' });

test('text wraps from the last cell to the first', () => {
  const terminal = connected(screen().at(24, 80).text('AB'));
  expect([terminal.cellsAt(24, 80, 1), terminal.lines[0]]).toEqual([['A'], 'B']);
});

test('Start Field takes a cell, and gives its field every bit of the attribute', () => {
  const terminal = connected('f5 c3 1d f9 c1 1d c4');
  expect(terminal.image().fields).toEqual([
    { row: 1, column: 1, protected: true, numeric: true, display: 'bright', modified: true },
    { row: 1, column: 3, protected: false, numeric: false, display: 'selectable', modified: false },
  ]);
  expect(terminal.lines).toEqual([' A']);
});

test('Start Field Extended sets colours and highlighting, and passes over types that it does not know', () => {
  const terminal = connected('f5 c3 29 05 42 f2 45 f1 c2 0f 41 f4 c0 60');
  expect(terminal.fieldAt(1, 2)).toMatchObject({
    protected: true,
    color: 'red',
    background: 'blue',
    highlight: 'underscore',
  });
});

test('Modify Field changes only what it names, and does nothing to a character', () => {
  const terminal = connected(form({ length: 3, text: 'A', color: 'red', highlight: 'blink' }));
  const recolor = [Order.modifyField, 1, AttributeType.color, 0xf6];
  terminal.host.send(
    update()
      .at(1, 1)
      .bytes(...recolor, ...recolor),
  );
  expect(terminal.fieldAt(1, 2)).toMatchObject({ color: 'yellow', highlight: 'blink', protected: false, text: 'A' });
  expect(terminal.image().styles).toEqual([]);
});

test('Set Attribute lasts until it is reset or the record ends', () => {
  const terminal = connected(screen().style({ color: 'red' }).text('AB').style().text('C').style({ color: 'pink' }));
  terminal.host.send(update().at(2, 1).text('D'));
  expect(terminal.image().styles).toEqual([{ row: 1, column: 1, length: 2, color: 'red' }]);
});

test('a colour that does not exist is the default, and the write goes on', () => {
  const terminal = connected('f5 c3 c1 28 42 7f c2');
  expect([terminal.lines, terminal.image().styles]).toEqual([['AB'], []]);
  expect(terminal.status).toMatchObject({ lock: undefined, programCheck: undefined });
});

test('a monochrome terminal keeps highlighting and drops colours', () => {
  const terminal = connected(screen().style({ color: 'red', highlight: 'reverse' }).text('A'), { color: false });
  expect(terminal.image().styles).toEqual([{ row: 1, column: 1, length: 1, highlight: 'reverse' }]);
});

test('the last Insert Cursor counts', () => {
  expect(connected(screen().cursor(2, 2).cursor(5, 7)).cursor).toEqual([5, 7]);
});

test('Repeat to Address stops before its address, wraps, and may repeat an escaped character', () => {
  const repeat = [Order.repeatToAddress, ...address(1, 3), Order.graphicEscape, 0xa2];
  const { lines } = connected(
    screen()
      .at(24, 79)
      .bytes(...repeat)
      .text('A'),
  );
  expect([lines[0], lines[23].trim()]).toEqual(['──A', '──']);
});

test('Repeat to Address with its own address fills the screen, attributes too', () => {
  const image = connected(
    fields()
      .at(2, 2)
      .bytes(Order.repeatToAddress, ...address(2, 2), 0xc1),
  ).image();
  expect([new Set(image.cells), image.fields]).toEqual([new Set('A'), []]);
});

test('Erase Unprotected to Address spares protected text and what lies past its address', () => {
  const terminal = connected(
    fields()
      .at(1, 3)
      .bytes(Order.eraseUnprotectedToAddress, ...address(1, 10)),
  );
  expect(terminal.lines).toEqual([' A   -   F']);
});

test('Program Tab goes to the next input field, and erases the rest of its own only after text', () => {
  expect(connected(fields().at(1, 3).bytes(Order.programTab).text('x')).lines).toEqual([' ABC - xEF']);
  expect(connected(fields().at(1, 2).text('y').bytes(Order.programTab).text('x')).lines).toEqual([' y   - xEF']);
});

test('Program Tab past the last input field goes to the first cell', () => {
  const record = screen().input(2, 2, { length: 3 }).bytes(Order.programTab).text('x');
  expect(connected(record).lines).toEqual(['x']);
});

test('format controls take a cell, and other controls are passed over', () => {
  const terminal = connected('f5 c3 00 1c 1e 15 3f 01 c1');
  expect(terminal.cellsAt(1, 1, 6)).toEqual([Cell.null, Cell.dup, Cell.fieldMark, ' ', '■', 'A']);
  expect(terminal.status.programCheck).toBeUndefined();
});

test('APL comes by Graphic Escape, by a character attribute or by a field attribute', () => {
  const record = screen().bytes(Order.graphicEscape, 0xc5).style({ charset: 'apl' }).bytes(0xa2).style();
  expect(connected(record.field(1, 3, { charset: 'apl' }).bytes(0xd5)).lines).toEqual(['┌─ ┐']);
});

test('a character that only APL has is typed and sent with Graphic Escape', () => {
  const terminal = connected();
  terminal.type('┌');
  expect([terminal.lines, terminal.submit()]).toEqual([['┌'], '7d 40 c1 08 c5']);
});

test.each([
  ['037', 'Ý¨[][]', 'ba'],
  ['1047', '[]Ý¨[]', 'ad'],
])('square brackets are shown and typed where code page %s has them', async (name, shown, typed) => {
  const terminal = connected('f5 c3 ad bd ba bb 08 ad 08 bd', { codePage: await loadCodePage(name) });
  expect(terminal.lines).toEqual([shown]);
  terminal.host.send(screen());
  terminal.type('[');
  expect(terminal.submit()).toBe(`7d 40 c1 ${typed}`);
});
