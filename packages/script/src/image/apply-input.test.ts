import { Cell, fieldAt } from '@greenroom/tn3270';
import { expect, test } from 'vitest';
import { input, meaningOf, output, rowOf } from '../testing/scripts.ts';

const typedOn = (screen, ...records) => meaningOf(output(...screen) + input(...records)).images[1].typed;

const FORM = ['<S01> A: OLDER  B:', '<FIELD>1,1 1,11 1,21 SKIP', '<FIELD>1,4 1,14 INPUT'];

test('a field number counts input fields, and its text replaces what the field held', () => {
  const { screen, typed } = typedOn(FORM, '<I02>"Y"', '<I01>"NEW"');
  expect(rowOf(screen, 1)).toBe(' A: NEW    B: Y');
  expect(typed).toEqual([
    { row: 1, column: 15, length: 1, hidden: false },
    { row: 1, column: 5, length: 3, hidden: false },
  ]);
  expect(fieldAt(screen, { row: 1, column: 5 })).toMatchObject({ text: 'NEW', modified: true });
  expect(screen.cursor).toEqual({ row: 1, column: 8 });
});

test('text at a position keeps the start of its field and erases the rest', () => {
  expect(rowOf(typedOn(FORM, '<I(1,7)>"X"').screen, 1)).toBe(' A: OLX    B:');
});

test('text stops at the end of its field, and never with half a character', () => {
  expect(rowOf(typedOn(FORM, '<I01>"1234567890"').screen, 1)).toBe(' A: 123456 B:');
  expect(typedOn(FORM, '<I01>"1漢字語"').typed[0].length).toBe(5);
});

test('without field records, text overtypes and erases nothing', () => {
  expect(rowOf(typedOn(['<S01>Name ______ |'], '<I(1,6)>"AB"').screen, 1)).toBe('Name AB____ |');
});

test('without field records, field 1 is at the cursor and no other has a place', () => {
  const { screen, unplaced } = typedOn(['<CURSOR>2,3'], '<I01>"CEMT"', '<I02>"X"');
  expect(rowOf(screen, 2)).toBe('  CEMT');
  expect(unplaced).toEqual([{ at: 2, text: 'X' }]);
  expect(typedOn([], '<I01>"CEMT"').unplaced).toEqual([{ at: 1, text: 'CEMT' }]);
});

test('text in a wrapping field goes on at the top of the screen', () => {
  const { screen } = typedOn(['<FIELD>24,78 INPUT', '<FIELD>1,9 SKIP'], '<I01>"ABCD"');
  expect([rowOf(screen, 24).trim(), rowOf(screen, 1)]).toEqual(['AB', 'CD']);
});

test('a character between shifts takes two cells', () => {
  const { screen } = typedOn(FORM, '<I01>"α" SHIFT-OUT "β" SHIFT-IN');
  expect(screen.cells.slice(4, 9)).toEqual(['α', Cell.shiftOut, 'β', Cell.rightHalf, Cell.shiftIn]);
});

test('typing over half of a wide character blanks its other half', () => {
  expect(typedOn(['<S01>漢字'], '<I(1,2)>"AB"').screen.cells.slice(0, 4)).toEqual([' ', 'A', 'B', ' ']);
});

test('text that a hand put in a hidden field shows no more than the marker does', () => {
  const screen = ['<FIELD>1,1 INPUT HIDDEN', '<FIELD>1,10 SKIP'];
  expect(typedOn(screen, '<I01>"SESAME"')).toEqual(typedOn(screen, '<HIDDEN>1'));
  expect(typedOn(screen, '<HIDDEN>1,2').typed).toEqual([{ row: 1, column: 2, length: 8, hidden: true }]);
});
