import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutPopup } from './index.ts';

const SCREEN = { rows: 24, columns: 80 };
const box = (row, column, lines, size = SCREEN) => layoutPopup({ row, column, lines }, size);

test('a pop-up is boxed two columns right of its position, with wide characters counted as two', () => {
  expect(box(18, 30, ['注文', 'Order'])).toMatchObject({
    row: 18,
    column: 32,
    width: 9,
    height: 4,
    drawing: ['┌───────┐', '│ 注文  │', '│ Order │', '└───────┘'],
  });
});

test('near an edge a pop-up moves in only as far as it must', () => {
  expect(box(24, 78, ['Order'])).toMatchObject({ row: 22, column: 72 });
});

test.each([
  ['one two three four', ['one two', 'three', 'four']],
  ['abcdefghijk', ['abcdefgh', 'ijk']],
  ['a 注文番号入力', ['a 注文番', '号入力']],
])('%s wraps to the screen', (line, lines) => {
  expect(box(1, 1, [line], { rows: 24, columns: 12 })).toMatchObject({ lines, text: line });
});

test('text that is taller than the screen ends in an ellipsis', () => {
  expect(box(2, 1, ['a', 'b', 'c'], { rows: 4, columns: 80 })).toMatchObject({ row: 1, lines: ['a', '…'] });
});

test('any pop-up stays on the screen and loses no character', () => {
  const line = fc.string({ unit: fc.constantFrom('a', 'word', ' ', '漢'), maxLength: 90, size: 'max' });
  const place = fc.integer({ min: 1, max: 200 });
  const property = fc.property(place, place, fc.array(line, { maxLength: 3 }), (atRow, atColumn, text) => {
    const { row, column, width, height, lines, drawing } = box(atRow, atColumn, text);
    expect([row >= 1, column >= 1, row + height <= 25, column + width <= 81]).not.toContain(false);
    expect(drawing.map((each) => each.replaceAll('漢', '..').length)).toEqual(Array(height).fill(width));
    expect(lines.join('').replaceAll(' ', '')).toBe(text.join('').replaceAll(' ', ''));
  });
  fc.assert(property);
});
