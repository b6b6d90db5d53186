import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkScript, readScript, warningsOf } from '../index.ts';
import { input, lines, output, SAMPLE } from '../testing/scripts.ts';

const FORM = output('<FIELD>1,1 INPUT', '<FIELD>1,20 SKIP');
const warningsIn = (text) => warningsOf(readScript(text));
const cases = (table) => Object.entries(table).flatMap(([tag, written]) => written.map((line) => [line, tag]));

const NEAR_IN_OUTPUT = cases({
  S04: [
    ...['<SO4>text', '<S04 text', 'S04>text', '<S04text', 'S04 text', 'S04: text', '<so4>text', '<S04 a > b'],
    ...['[S04]text', '(S04)text', '{S04}text', '<S04]text', '«S04»text', '＜S04＞text', '>S04<text', '<<S04>text'],
    ...['< S04>text', '<S04 >text', '<S 04>text', '<S0 4>text', '<S-04>text', '<S04:>text', '<S04/>text', '<S04.text'],
    ...['<504>text', '<$04>text', '<04>text', '<ROW04>text', '</S04>text', '<Ѕ04>text', '&lt;S04&gt;text', ',S04>text'],
    ...['\u200b<S04>text', '<S\u00ad04>text', '000100 <S04>text', '> <S04>text', 'x<S04>text', '"<S04>text"'],
    ...['<S04,>text', 'S04<text'],
  ],
  S10: ['<S1O>text', '<SlO>text', '<SI0>text'],
  Snn: ['<S>text', '<Snn>text', '<S03-04>text', '<S04,10>text'],
  POP: ['<POPUP>6,10', '<POP-UP>6,10', '<P0P>6,10', '<POP 6,10>', '<POP6,10>', '<POP 6,10', 'POP>6,10', '<РОР>6,10'],
  '/POP': ['<\\POP>', '</POPUP>', '</ POP>', '<POP/>', '/POP>', '</POP', '<ENDPOP>'],
  '/OUTPUT': ['<\\OUTPUT>', '</OUPUT>', '</0UTPUT>'],
  FIELD: ['<FIELDS>1,1', '<FEILD>1,1', '<FIELD 1,1 INPUT>', '<F1ELD>1,1', '<FIElD 1,1'],
  CELLS: ['<CELL>1,1 BLANK'],
  CURSOR: ['<CURSER>1,1', '<CUR>1,1', 'CURSOR 1,1', '<CURSOR=1,1>'],
  STYLE: ['<STYLES>1,1 RED'],
  MASK: ['<MASKS>1,1'],
  SIZE: ['<SISE>24x80'],
  RESPONSE: ['<RESPONCE>00.00.100'],
  PAUSE: ['<PAUSE', '<PAUSE/>', '<PASUE>', '[pause]', 'PAUSE'],
  CHAPTER: ['<CHAPTERS>One', '<CHAPTER One>'],
});

test.each(NEAR_IN_OUTPUT)('%s is named as nearly a <%s>, and the file still opens', (line, tag) => {
  const text = output('<S01>A', line);
  expect(readScript(text).groups).toHaveLength(1);
  expect(checkScript(text)).toMatchObject([{ line: 3, severity: 'warning', fix: expect.stringContaining(`<${tag}>`) }]);
  expect(warningsIn(text)[0].minor).toBeUndefined();
});

test.each(
  cases({
    I01: ['<IO1>', '<I0l>', '<l01>', '<101>', '<I01 ', '<I01', 'I01>', '[I01]', '<I 01>', '<I01='],
    'I(4,14)': ['<I(4,14>', '<I4,14)>', '<I4,14>', '<I[4,14]>', '<I (4,14)>', '<I(4,14)', 'I(4,14)>', '<l(4,14)>'],
    HIDDEN: ['<HIDEN>', '<HIDDEN '],
    THINK: ['<THINKTIME>', '<THNIK>'],
    KEY: ['<KEYS>', '<KYE>'],
  }),
)('%s is named as nearly a <%s>, without the text after it', (head, tag) => {
  for (const value of ['"SESAME"', '"SESAME>"']) {
    const problems = checkScript(FORM + input(head + value));
    expect(problems).toMatchObject([{ line: 7, severity: 'warning', fix: expect.stringContaining(`<${tag}>`) }]);
    expect(JSON.stringify(problems)).not.toMatch(/SESAME/i);
  }
});

test.each(cases({ TITLE: ['<TITEL>A', 'TITLE>A'], DESCRIPTION: ['<DESC>A'], CODEPAGE: ['<CODE PAGE>037'] }))(
  '%s is named as nearly a <%s> in the header',
  (line, tag) => {
    expect(warningsIn(lines(line) + output())).toMatchObject([{ line: 1, fix: `Start the line with <${tag}>.` }]);
  },
);

test('a letter that stands for a digit is pointed out', () => {
  expect(warningsIn(output('<SO4>text'))[0].cause).toContain('the letter O for the digit 0');
});

test('a near-record in the wrong group is told where to go', () => {
  expect(warningsIn(output() + lines('<POPUP>1,1'))[0].fix).toContain('Move it between <OUTPUT> and </OUTPUT>');
});

test('a misspelt pop-up is named at its two tags, and not at each line of its text', () => {
  expect(warningsIn(output('<POPUP>1,1', 'One', 'Two', '</POPUP>')).map(({ line }) => line)).toEqual([2, 5]);
});

test('a near-record is also named in a file that it makes invalid', () => {
  expect(checkScript(output('<POP>1,1', 'One', '<\\POP>'))).toMatchObject([
    { line: 2, severity: 'error' },
    { line: 4, severity: 'warning', fix: 'Write </POP>.' },
  ]);
});

test.each([
  [output('<S01>A long row that', 'was wrapped', 'twice'), 3, 'has no tag'],
  [FORM + input('ROPE-12'), 7, 'has no tag'],
  [lines('<OUTPUT><S01>A', '</OUTPUT>'), 1, 'What follows <OUTPUT>'],
  [output('<POP>1,1', 'One', '</POP>Two'), 4, 'What follows </POP>'],
  [output('<POP>1,1', 'One', '<S05>Row', '</POP>'), 4, 'text of the pop-up of line 2'],
  [output('<POP>1,1', 'One', '</POP>', '<POP>1,1', 'Two', '</POP>'), 5, 'covers that of line 2'],
  [output('<POP>1,1', ...Array(23).fill('Text'), '</POP>'), 2, 'taller than the screen'],
  [lines('<TITLE>One', '<TITLE>Two') + output(), 2, 'Only the <TITLE> of line 1'],
  [lines('<CHAPTER>One', '<CHAPTER>Two') + output(), 1, 'no screen of its own'],
  [FORM + input('<I01>"A"', '<I(1,2)>"B"'), 8, 'replaces that of line 7'],
  [output('<S04>Text</S04>'), 2, '</S04> is read as part of the text'],
  [lines('<TITLE>One</title>') + output(), 1, '</TITLE> is read as part of the text'],
  [FORM + input('<I01>ROPE</I01>'), 7, '</I01> is read as part of the text'],
  [output('<S04>One<S05>Two'), 2, '<S05> is read as part of this row'],
  [lines('<DESCRIPTION>A long line that', 'was wrapped', 'twice') + output(), 2, 'has no tag'],
  [FORM + input('"ROPE-12"'), 7, 'has no tag'],
  [output('<PAUSE>5'), 2, 'its number has no effect'],
  [output('/* never closed', '<S01>A', '<S02 B'), 4, 'no closing >'],
])('warning %#: what the reader accepts and does not show is named', (text, line, cause) => {
  expect(warningsIn(text)).toEqual([{ line, cause: expect.stringContaining(cause), fix: expect.any(String) }]);
});

test.each([
  [['* <SO4>switched off', '*<S04>too', '# a note', '// <S04>', '<!-- a note -->']],
  [['<S04>000100 <S01>A script in an editor </OUTPUT>']],
  [['/* REXX', '   S04> is the title row', '*/']],
  [["SAY '<S04>'", 'IF S04>3 THEN DO', 'END', 'KEY = 4', 'I01.X=1', 'PAUSE:', "'EXECIO 1'", 'VALUE(KEY)']],
  [['IF A > 1 &,', '   (KEY>3) THEN NOP']],
  [['<POP>1,1', '<Enter> goes on', 'S04> and/or', '<TEXT><S04>', '<KEY>ENTER', '</POP>']],
])('%j gets no warning', (records) => {
  expect(checkScript(output(...records))).toEqual([]);
});

test.each(['VENDOR-TAG', 'VERSION', 'TERMTYPE', 'LOGMODE', 'APPLID', 'TIME', 'NOTE', 'ATTR', 'SSL', 'ID', 'X', '/S04'])(
  '<%s> is only an unknown tag',
  (tag) => expect(warningsIn(output(`<${tag}>`))).toMatchObject([{ minor: true }]),
);

test('joined scripts, prose between groups, two texts in one field and the bundled demos lose nothing', () => {
  const folder = new URL('../../../../public/demos/', import.meta.url);
  const bundled = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const text = bundled.join('') + lines('Input comes next (see below)') + FORM + input('<I01>"A"', '<I(1,9)>"B"');
  expect(checkScript(text)).toEqual([]);
  expect(warningsIn(SAMPLE).filter(({ minor }) => !minor)).toEqual([]);
});
