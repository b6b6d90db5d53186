import { Cell } from '@greenroom/tn3270';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkScript, formatHeader, formatInput, formatOutput, readScript } from '../index.ts';
import { anyScreen } from '../testing/any-screen.ts';
import { lines, output, outputOf, screenOf } from '../testing/scripts.ts';

test('any screen comes back equal, also through UTF-8 and an editor that strips or adds trailing blanks', () => {
  const property = fc.property(anyScreen, (screen) => {
    const text = formatOutput({ screen });
    expect(new TextDecoder().decode(new TextEncoder().encode(text))).toBe(text);
    expect(text).not.toMatch(/[^\S\n]$/m);
    expect(outputOf(text.replaceAll('\n', ' \t\u00a0\n')).screen).toEqual(screen);
    expect(checkScript(text)).toEqual([]);
  });
  fc.assert(property);
});

test('an ordinary screen is its text, and one record for each kind of field', () => {
  const records = [
    '<S01> STOCK LIST',
    '<S03> Item',
    '<S04> Count',
    '<FIELD>1,1 SKIP BRIGHT',
    '<FIELD>3,1 3,20 4,1 4,14 SKIP',
    '<FIELD>3,9 4,9 INPUT GREEN UNDERSCORE',
    '<CURSOR>3,10',
  ];
  expect(formatOutput({ screen: screenOf(...records) })).toBe(output(...records));
});

test('a screen that is padded with blanks takes one more record', () => {
  const screen = screenOf('<S01>ONE', '<S09>TWO');
  const padded = { ...screen, cells: screen.cells.map((cell) => (cell === Cell.null ? ' ' : cell)) };
  expect(formatOutput({ screen: padded })).toBe(output('<S01>ONE', '<S09>TWO', '<CELLS>1,4-24,80 BLANK'));
});

test('a double-byte Greek letter that is split over two rows stays readable', () => {
  const cells = [Cell.shiftOut, 'α', '', 'β', '', Cell.shiftIn, 'X', Cell.dup];
  expect(formatOutput({ screen: { rows: 2, columns: 4, cells, fields: [], styles: [] } })).toBe(
    output(
      '<SIZE>2x4',
      '<S01> αβ',
      '<S02>  X*',
      '<CELLS>1,1 SHIFT-OUT',
      '<CELLS>2,2 SHIFT-IN',
      '<CELLS>2,4 DUP',
      '<CELLS>1,2-2,1 WIDE',
    ),
  );
});

test('masks, times, chapters and pauses come back', () => {
  const masks = [{ row: 1, column: 75, length: 10 }];
  const text = formatOutput({
    screen: screenOf(),
    masks,
    responseTime: 61_005,
    sequence: 3,
    chapter: 'A',
    pause: true,
  });
  expect(text).toBe(
    lines('<CHAPTER>A', '<OUTPUT>0000003', '<RESPONSE>01.01.005', '<MASK>1,75-2,4', '<PAUSE>', '</OUTPUT>'),
  );
  expect(outputOf(text)).toMatchObject({ masks, responseTime: 61_005 });
});

test('no pop-up text can end its pop-up or start a record', () => {
  const line = fc.constantFrom('', '  indented', '</POP>', ' </output>', '<TEXT>x', '<INPUT>', '* star', '<b>a</b>');
  const property = fc.property(fc.array(line), (text) => {
    const popups = [{ row: 2, column: 3, lines: text }];
    expect(outputOf(formatOutput({ screen: screenOf(), popups })).popups).toEqual(popups);
  });
  fc.assert(property);
});

test('a line break in a title cannot start a record', () => {
  const text = formatHeader({ title: 'A\n<OUTPUT>', description: 'One\r\n\r\n<INPUT>', codePage: '930' });
  expect(readScript(text)).toMatchObject({
    title: 'A <OUTPUT>',
    description: 'One\n\n<INPUT>',
    codePage: '930',
    groups: [],
  });
});

test('any input comes back equal', () => {
  const position = fc.record({ row: fc.integer({ min: 1, max: 24 }), column: fc.integer({ min: 1, max: 80 }) });
  const unit = fc.constantFrom(...'a" “”\n漢\u3000', ...Object.values(Cell), 'DUP');
  const anyInput = fc.record({
    key: fc.constantFrom('Enter', 'Clear', 'PA3', 'PF24', 'Attn', 'SysReq', 'CursorSelect'),
    entries: fc.array(
      fc.record({ at: fc.oneof(position, fc.integer({ min: 1, max: 200 })), text: fc.string({ unit }) }),
    ),
    cursor: position,
    thinkTime: fc.nat(),
    clockTime: fc.constant('09:15:02'),
  });
  const screen = screenOf();
  fc.assert(fc.property(anyInput, (sent) => void expect(outputOf(formatInput(sent, screen))).toEqual(sent)));
});

test('input to a hidden field leaves neither its text nor its length, not even in the cursor', () => {
  const screen = screenOf('<FIELD>5,10 INPUT HIDDEN', '<FIELD>5,30 SKIP');
  const typed = (text) => {
    const entries = [{ at: { row: 5, column: 11 }, text }];
    return formatInput({ key: 'Enter', entries, cursor: { row: 5, column: 11 + text.length } }, screen);
  };
  expect(typed('SESAME')).toBe(lines('<INPUT>', '<KEY>ENTER', '<HIDDEN>5,11', '<CURSOR>5,11', '</INPUT>'));
  expect(typed('AB')).toBe(typed('SESAME'));
});

test('text that an image should not have had in a hidden field is not written', () => {
  const { fields } = screenOf('<FIELD>1,1 INPUT HIDDEN');
  expect(formatOutput({ screen: { ...screenOf('<S01> SESAME'), fields } })).toBe(output('<FIELD>1,1 INPUT HIDDEN'));
});
