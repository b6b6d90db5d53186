import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pictureOf } from './rows.ts';

const imageOf = (cells) => ({ rows: 1, columns: cells.length, cells, fields: [], styles: [] });
// eslint-disable-next-line no-control-regex
const textOf = (cells) => pictureOf(imageOf(cells)).rows[0].replace(/\x1b\[(1H|0;38;5;4m|\?[012]w)/g, '');

test('no control or direction character of a screen reaches xterm.js', () => {
  const cell = fc.oneof(fc.integer({ min: 0, max: 0xff }), fc.integer({ min: 0x2000, max: 0x206f }));
  fc.assert(
    fc.property(fc.array(cell.map(String.fromCharCode), { minLength: 1 }), (cells) => {
      expect(textOf(cells)).not.toMatch(/[\p{Cc}\p{Cf}]/u);
      expect(textOf(cells)).toHaveLength(cells.length);
    }),
  );
});

test('an escape sequence in the cells shows as its text', () => {
  expect(textOf([...'\x1b[2J\x9b2J'])).toBe(' [2J 2J');
});

test('a box line is drawn, over both cells if it is double-byte', () => {
  const cells = ['A', '─', '━', ''];
  expect(textOf(cells)).toBe('A   ');
  expect(pictureOf(imageOf(cells)).shapes).toMatchObject([
    { character: '─', column: 2, width: 1 },
    { character: '━', column: 3, width: 2 },
  ]);
});

test('a double-byte character in the last column is squeezed, not cut off', () => {
  const { squeezed } = pictureOf({ ...imageOf(['日', '', '本', '', 'A', 'B']), rows: 2, columns: 3 });
  expect(squeezed).toMatchObject([{ character: '本', row: 1, column: 3 }]);
});
