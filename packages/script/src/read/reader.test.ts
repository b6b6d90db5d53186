import { Cell, textAt } from '@greenroom/tn3270';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { checkScript, LIMITS, readScript, ScriptError } from '../index.ts';
import { input, lines, meaningOf, output, outputOf, rowOf, SAMPLE, screenOf } from '../testing/scripts.ts';

test('a script gives its header, its groups and their lines, and keeps its text', () => {
  const script = readScript(SAMPLE);
  expect(script).toMatchObject({ title: 'Réserve a berth', description: 'Two screens.', text: SAMPLE });
  expect(script.groups).toMatchObject([
    { kind: 'output', firstLine: 6, lastLine: 23, chapter: 'Ask', pause: false },
    { kind: 'input', firstLine: 25, lastLine: 30, pause: true },
    { kind: 'output', firstLine: 33, lastLine: 35, pause: false },
  ]);
  expect(script.groups[1].lines()[1]).toMatchObject({ number: 27, tag: 'KEY', value: 'PF5' });
  expect(script.groups[1].read()).toEqual({
    key: 'PF5',
    thinkTime: 65_314,
    clockTime: '10:13:54',
    entries: [
      { at: 1, text: 'Möwe "II"' },
      { at: { row: 4, column: 11 }, text: '', hidden: true },
    ],
  });
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['no last line end', (text) => text.trimEnd()],
  ['trailing blanks', (text) => text.replaceAll('\n', `${' '.repeat(90)}\n`)],
  ['blank lines', (text) => text.replaceAll('\n', '\n \n')],
  ['lower-case tags', (text) => text.replace(/^<[^>]+>/gm, (tag) => tag.toLowerCase())],
  ['lower-case words', (text) => text.replace(/^<(FIELD|STYLE|CELLS|KEY|THINK).*/gm, (line) => line.toLowerCase())],
  ['an indent of blanks and no-break spaces', (text) => text.replace(/^/gm, ' \u00a0')],
  ['blanks around commas', (text) => text.replace(/(\d),(\d)/g, '$1 , $2')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['accents as characters of their own', (text) => text.normalize('NFD')],
])('a script with %s means the same', (_, change) => {
  expect(meaningOf(change(SAMPLE))).toEqual(meaningOf(SAMPLE));
});

test('a screen without a size is 24x80, or as large as its rows need', () => {
  expect(screenOf('<S01>A')).toMatchObject({ rows: 24, columns: 80 });
  expect(screenOf(`<S43>${'漢'.repeat(66)}`)).toMatchObject({ rows: 43, columns: 132 });
});

test('hand-typed CJK text takes two cells a character, and half-width kana one', () => {
  const screen = screenOf('<S01>注文한글|', '<S02>ﾁｭｳﾓﾝ αé|');
  expect([1, 2].map((row) => textAt(screen, { row, column: 9 }, 1))).toEqual(['|', '|']);
});

test('a control character in a row shows as a blank', () => {
  expect(rowOf(screenOf('<S01>A\tB\x1cC\0D'), 1)).toBe('A B C D');
});

test('an empty cell is a blank before text in its row and field, and a null after it', () => {
  const { cells } = screenOf('<SIZE>1x9', '<S01> A B   C', '<FIELD>1,6 PROTECTED');
  expect(cells.join('').replaceAll(Cell.null, '_')).toBe(' A B__ C_');
});

test('every line of a pop-up is text, and a blank line in it starts a paragraph', () => {
  const { popups } = outputOf(output('<POP>2,3', ' * one', '', ' <KEY>two', '</POP>', '<POP>99,99', 'x', '</POP>'));
  expect(popups).toEqual([
    { row: 2, column: 3, lines: ['* one', '', '<KEY>two'] },
    { row: 99, column: 99, lines: ['x'] },
  ]);
});

test.each([
  ['<KEY>pf01', { key: 'PF1' }],
  ['<KEY> SysReq', { key: 'SysReq' }],
  ['<I01> 5" NAIL', { entries: [{ at: 1, text: '5" NAIL' }] }],
  ['<I01>" A "', { entries: [{ at: 1, text: ' A ' }] }],
  ['<I01>“ROPE”', { entries: [{ at: 1, text: 'ROPE' }] }],
  ['<I(2, 3)>"1" DUP', { entries: [{ at: { row: 2, column: 3 }, text: `1${Cell.dup}` }] }],
])('%s is read', (record, expected) => {
  const text = record.startsWith('<KEY>') ? lines('<INPUT>', record, '</INPUT>') : input(record);
  expect(outputOf(text)).toMatchObject(expected);
});

const FORM = output('<FIELD>1,1 1,2 INPUT', '<FIELD>1,9 SKIP');

test.each([
  [lines('<GREENROOM>2'), 1, /version 2.*newer Greenroom/],
  [lines('<GREENROOM>one'), 1, /not a format version/],
  [lines('', '<OUTPUT>', '<S01>A'), 2, /<OUTPUT> is not closed. Add <\/OUTPUT>/],
  [lines('<OUTPUT>', '</INPUT>'), 2, /cannot close/],
  [lines('</OUTPUT>'), 1, /closes nothing/],
  [lines('<S01>A'), 1, /outside a group. Move it between <OUTPUT> and/],
  [output('<POP>1,1', 'text'), 2, /<POP> is not closed/],
  [input('<POP>1,1', 'text', '</POP>'), 3, /<POP> cannot stand here/],
  [output('<POP>here', '</POP>'), 2, /"here" is not a position/],
  [output('<S00>A'), 2, /no row 0/],
  [output('<S01>A', '<S1>B'), 3, /already given on line 2/],
  [output('<SIZE>24x80', `<S01>${'A'.repeat(81)}`), 3, /does not fit/],
  [output('<SIZE>24x80', '<S25>A'), 3, /does not fit/],
  [output('<S9999>A'), 2, /limit of 16384 cells/],
  [output('<SIZE>999x999'), 2, /limit of 16384 cells/],
  [output('<CURSOR>25,1'), 2, /outside the 24x80 screen/],
  [output('<FIELD>1,1 MAUVE'), 2, /"MAUVE" is not an attribute/],
  [output('<FIELD>1,1 INPUT SKIP'), 2, /contradicts/],
  [output('<FIELD>1,1-1,9 INPUT'), 2, /not a range/],
  [output('<STYLE>1,5-2,1 RED', '<STYLE>1,9 BLUE'), 3, /already described on line 2/],
  [output('<MASK>2,1-1,1'), 2, /ends before it starts/],
  [output('<CELLS>1,1 U+110000'), 2, /not something that cells hold/],
  [lines('<INPUT>', '</INPUT>'), 1, /no key/],
  [lines('<INPUT>', '<KEY>PF25', '</INPUT>'), 2, /not a key/],
  [input('<KEY>PF1'), 3, /already given/],
  [input('<THINK>5 seconds'), 3, /not a time/],
  [input('<I01>"open'), 3, /quote is not closed/],
  [FORM + input('<I02>"A"'), 7, /no input field 2: the screen has 1/],
  [FORM + input('<I(1,81)>"A"'), 7, /outside the 24x80 screen/],
])('error %#: the message has the file, the line and the cause', (text, line, message) => {
  expect(() => readScript(text, { file: 'A.script' })).toThrow(new RegExp(`^A.script:${line}: .*${message.source}`));
});

test.each(['<HIDDEN>4,18 SESAME', '<I01>"SESAME', '<I01>"" SESAME'])('the error for %s does not repeat it', (line) => {
  expect(checkScript(input(line))).toMatchObject([{ line: 3, severity: 'error' }]);
  expect(JSON.stringify(checkScript(input(line)))).not.toContain('SESAME');
});

test('a script past a limit is refused', () => {
  expect(() => readScript(' '.repeat(LIMITS.size + 1))).toThrow('limit of 64 MB');
  expect(() => readScript(output().repeat(LIMITS.images + 1))).toThrow('limit of 100000 screen images');
  expect(() => readScript(output('*'.repeat(LIMITS.groupSize)))).toThrow('limit of 4 MB');
});

test('a script at the limit of images is read, whatever its rows say', () => {
  const text = output('<S01><OUTPUT>') + output().repeat(LIMITS.images - 1);
  expect(readScript(text).groups).toHaveLength(LIMITS.images);
});

test('a damaged script is refused with the error that the check lists, or else every image of it can be built', () => {
  const scrap = fc.oneof(
    fc.constantFrom(...SAMPLE.split(/(?<=\n)/), '<CELLS>24,80 U+3000\n', '<CELLS>1,1-9,9 WIDE\n', '<SIZE>1x1\n'),
    fc.constantFrom(...'\n\r<>/",-()09 \0漢\u0301\ud800', '99999'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const damage = fc.tuple(fc.nat(SAMPLE.length), fc.constantFrom(0, 0, 1, 5, 40), scrap, fc.boolean());
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
    const text = damages.reduce((damaged, [index, cut, added, atLineStart]) => {
      const at = atLineStart ? damaged.lastIndexOf('\n', index) + 1 : index;
      return damaged.slice(0, at) + added + damaged.slice(at + cut);
    }, SAMPLE);
    const errors = checkScript(text).filter(({ severity }) => severity === 'error');
    outcomes[errors.length > 0 ? 'refused' : 'read']++;
    if (errors.length > 0) return void expect(() => readScript(text)).toThrow(ScriptError);
    for (const { content, typed } of meaningOf(text).images) {
      const { rows, columns, cells } = (typed || content).screen;
      expect(cells.filter((cell) => typeof cell === 'string')).toHaveLength(rows * columns);
    }
  });
  fc.assert(property, runs(1.5));
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(60);
});
