import { loadCodePage } from '@greenroom/codepages';
import { describe, expect, test } from 'vitest';
import { Sense } from '../datastream/errors.ts';
import { Cell, spansOf } from '../index.ts';
import { structured } from '../testing/host.ts';
import { connected, form, screen } from '../testing/terminal.ts';

const options = { codePage: await loadCodePage('939') };
const MARKS = { [Cell.shiftOut]: '<', [Cell.shiftIn]: '>', [Cell.null]: '.' };

const japanese = (record) => connected(record, options);
const mixed = (text, length = 10) => japanese(form({ length, text, mixedInput: true }, options));
const doubleByteField = (length) => japanese(form({ length, charset: 'dbcs' }));

/** The first field, with < and > for its shifts and a dot for a null. */
function shown(terminal) {
  const cells = terminal.cellsAt(1, 2, terminal.fieldAt(1, 2).length);
  return cells.map((cell) => MARKS[cell] ?? cell).join('');
}

describe('display', () => {
  test.each([
    ['between shifts', 'f5 c3 0e 44 81 0f'],
    ['in a double-byte field', 'f5 c3 29 01 43 f8 44 81'],
    ['by a character attribute', 'f5 c3 c1 28 43 f8 44 81'],
  ])('a character %s takes two cells', (_, record) => {
    expect(japanese(record).cellsAt(1, 2, 2)).toEqual(['あ', Cell.rightHalf]);
  });

  test.each([
    ['930', '国'],
    ['933', '한'],
    ['935', '汉'],
    ['937', '漢'],
  ])('code page %s shows and takes %s', async (name, character) => {
    const terminal = connected(screen(), { codePage: await loadCodePage(name) });
    expect([terminal.type(character), terminal.lines]).toEqual(['ok', [` ${character}`]]);
  });

  test('a character split over two rows shows in the first, and the second keeps its columns', () => {
    const { lines } = japanese(screen(options).at(1, 79).text('あA'));
    expect([lines[0].trim(), lines[1]]).toEqual(['あ', '  A']);
  });

  test('a character split over the end of the screen is still drawn as a double-byte one', () => {
    const terminal = japanese(screen(options).label(24, 79, 'あ'));
    expect(spansOf(terminal.image())[23].at(-1)).toMatchObject({ text: 'あ', column: 80, width: 1, doubleByte: true });
  });

  test('Repeat to Address repeats a pair', () => {
    expect(japanese('f5 c3 29 01 43 f8 3c 40 c5 44 81').lines).toEqual([' ああ']);
  });

  test('a pair that is no character is a double-byte blank', () => {
    expect(japanese('f5 c3 0e 41 40 0f').cellsAt(1, 2, 2)).toEqual(['\u3000', Cell.rightHalf]);
  });

  test.each([
    ['half a character', 'f5 c3 0e 44 81 44 0f'],
    ['Shift Out twice', 'f5 c3 0e 44 81 0e'],
    ['Shift Out in a double-byte field', 'f5 c3 29 01 43 f8 0e'],
    ['a write to a second half', 'f5 c3 0e 44 81 0f 11 40 c2 c1 c1'],
    ['a repeat over an odd number of cells', 'f5 c3 29 01 43 f8 3c 40 c4 44 81'],
  ])('%s is a program check', (_, record) => {
    expect(japanese(record).status.programCheck.sense).toBe(Sense.parameterError);
  });

  test('a hidden field shows neither halves nor shifts', () => {
    const terminal = japanese(form({ length: 9, mixedInput: true, display: 'hidden' }));
    terminal.type('あ');
    expect([shown(terminal), terminal.image().styles]).toEqual(['.........', []]);
    expect(terminal.submit()).toContain('0e 44 81 0f');
  });
});

describe('input', () => {
  test('a mixed field gets its shifts as the operator types', () => {
    const terminal = mixed('');
    terminal.type('AああB');
    expect([shown(terminal), terminal.submit()]).toEqual(['A<ああ>B..', '7d 40 c9 11 40 c1 c1 0e 44 81 44 81 0f c2']);
  });

  test('a double-byte field takes pairs without shifts, and nothing else', () => {
    const terminal = doubleByteField(6);
    expect([terminal.type('あ'), terminal.type('A')]).toEqual(['ok', 'double-byte']);
    terminal.press('Reset');
    expect(terminal.submit()).toBe('7d 40 c3 11 40 c1 44 81');
  });

  test('a plain field takes a pair only in character reply mode, which can tell the host so', () => {
    const terminal = japanese(form({ length: 6 }));
    expect(terminal.type('あ')).toBe('double-byte');
    terminal.host.send(structured('09 00 02 43', '40 00 f1 c2'));
    terminal.type('あ');
    expect(terminal.submit()).toBe('7d 40 c3 11 40 c1 28 43 f8 44 81');
  });

  test('a character that does not fit with its shifts changes nothing', () => {
    const terminal = mixed('', 3);
    expect([terminal.type('あ'), shown(terminal)]).toEqual(['double-byte', '...']);
  });

  test('a character may be typed over the end of a row', () => {
    const terminal = japanese(screen().input(1, 80, { length: 4, charset: 'dbcs' }).cursor(1, 80));
    terminal.type('あ');
    expect([terminal.cellsAt(1, 80, 2), terminal.cursor]).toEqual([
      ['あ', Cell.rightHalf],
      [2, 2],
    ]);
  });

  test('Left and Right pass a character in one step', () => {
    const terminal = mixed('あ国');
    terminal.pressAll('Right', 'Right');
    expect(terminal.cursor).toEqual([1, 5]);
    terminal.press('Left');
    expect(terminal.cursor).toEqual([1, 3]);
  });

  test.each([
    ['a pair replaces a pair', 3, [], '国', '<国い>....'],
    ['a pair replaces a pair from its second half', 4, [], '国', '<国い>....'],
    ['a letter closes the double-byte text before it', 5, [], 'A', '<あ>A ....'],
    ['an inserted pair pushes the rest', 5, ['Insert'], '国', '<あ国い>..'],
    ['an inserted letter splits the double-byte text', 5, ['Insert'], 'A', '<あ>A<い>.'],
    ['a letter inserted at the start goes before Shift Out', 3, ['Insert'], 'A', 'A<あい>...'],
    ['Delete takes both halves', 3, ['Delete'], '', '<い>......'],
    ['Delete leaves a shift that has text', 2, ['Delete'], '', '<あい>....'],
    ['Erase EOF closes what it leaves', 5, ['EraseEOF'], '', '<あ>......'],
    ['Erase takes the shifts with the last character', 8, ['Erase', 'Erase'], '', '..........'],
  ])('%s', (_, column, keys, text, wanted) => {
    const terminal = mixed('あい');
    terminal.moveCursor({ row: 1, column });
    terminal.pressAll(...keys);
    terminal.type(text);
    expect(shown(terminal)).toBe(wanted);
  });

  test('Insert into a double-byte field pushes pairs until it is full', () => {
    const terminal = doubleByteField(4);
    terminal.type('あ');
    terminal.pressAll('Home', 'Insert');
    expect([terminal.type('いう'), shown(terminal)]).toEqual(['overflow', 'いあ']);
  });
});
