import { expect, test } from 'vitest';
import { readScript } from '../index.ts';
import { input, output } from '../testing/scripts.ts';
import { detourOf, echoesOf, findDetours, removeDetour, replaceEchoes, setTypedValue, valuesOf } from './index.ts';

const FIELDS = ['<FIELD>2,7 3,7 INPUT', '<FIELD>4,7 INPUT HIDDEN', '<FIELD>2,16 3,16 4,16 SKIP'];
const form = (item = '________', count = '', ...more) =>
  output(
    '<S01>BESTELLUNG',
    `<S02>Ware   ${item.padEnd(9)} wie SEIL`,
    `<S03>Menge  ${count}`,
    '<S04>Code',
    ...FIELDS,
    ...more,
  );
const DONE = output('<S01>FERTIG');
const withoutMistake = (text) => {
  const script = readScript(text);
  return findDetours(script).reduceRight(removeDetour, script).text;
};

test('a mistake is known by its correction in any language, and the merged input keeps its other lines', () => {
  const typo = input('<THINK>00.09.000', '<I01>"siel"', '<I02>"4"', '<HIDDEN>3');
  const refused = form('SIEL____', '4', '<S09>Gibt es nicht').replace('HIDDEN', 'HIDDEN MODIFIED');
  const fix = input('* why', '<THINK>00.02.000 AT 10:00:00', '<I(2,9)>"EIL"');
  const merged = input('<I(2,8)>"SEIL"', '<I(3,8)>"4"', '<HIDDEN>4,8', '* why', '<THINK>00.09.000 AT 10:00:00');
  expect(withoutMistake(form() + typo + refused + fix + DONE)).toBe(form() + merged + DONE);
});

test.each([
  ['a red alert after a command', form('', '', '<S09>Alarm', '<STYLE>9,1-9,5 RED') + input('<I01>"TAU"') + DONE],
  ['a request to confirm', form('SEIL', '', '<S09>Nochmals Enter') + input() + DONE],
  ['a form that is cleared for the next record', form() + input('<I01>"TAU"') + DONE],
  [
    'a form that stays for the next record',
    form('SEIL', '', '<S09>Gut') + input('<I01>"TAU"') + form('TAU', '', '<S09>Gut'),
  ],
])('%s is no mistake', (_, rest) => expect(findDetours(readScript(form() + input('<I01>"SEIL"') + rest))).toEqual([]));

test('another record on the same form is not the same screen', () => {
  const record = (number) => form('', '', `<S09>Satz ${number}`) + input();
  expect(detourOf(readScript(record(1) + record(2) + DONE), 3, 3)).toBeUndefined();
});

test('a chapter that starts in a mistake stays only if it goes on after it', () => {
  const start = `${form()}${input('<I01>"X"')}<CHAPTER>Again\n${form('X', '', '<S09>Invalid')}${input('<I01>"TAU"')}`;
  const merged = input('<I(2,8)>"TAU"');
  expect(withoutMistake(start + DONE)).toBe(`${form()}<CHAPTER>Again\n${merged}${DONE}`);
  expect(withoutMistake(`${start}<CHAPTER>End\n${DONE}`)).toBe(`${form()}${merged}<CHAPTER>End\n${DONE}`);
});

test('on screens without fields, the texts that still show are merged', () => {
  const [item, count] = ['<I(2,7)>"TAU"', '<I(3,7)>"4"'];
  const [blank, refused] = [
    output('<S01>ORDER', '<S02>Item'),
    output('<S01>ORDER', '<S02>Item  TUA', '<S03>      4', '<S05>Not found'),
  ];
  const text = blank + input('<I(2,7)>"TUA"', count) + refused + input(item) + DONE;
  expect(withoutMistake(text)).toBe(blank + input(count, item) + DONE);
});

test.each([
  [
    'is rewritten, and the cursor follows',
    [' <i01>"TAU"', '<CURSOR>2,11'],
    0,
    'SEIL',
    [' <i01>"SEIL"', '<CURSOR>2,12'],
  ],
  ['is added in screen order', ['<I02>"4"'], 0, 'A"B', ['<I(2,8)>"A""B"', '<I02>"4"']],
  ['is taken out when emptied', ['<I01>"TAU"', '<I02>"4"'], 1, '', ['<I01>"TAU"']],
  ['replaces its pieces', ['<I(2,8)>"T"', '<I(2,9)>"AU"'], 0, 'X', ['<I(2,8)>"X"']],
])('a typed value %s', (_, before, index, text, after) => {
  const script = readScript(form() + input(...before));
  const values = valuesOf(script.groups[1]);
  expect(values.map(({ label }) => label)).toEqual(['Ware', 'Menge']);
  expect(setTypedValue(script, 2, values[index], text).text).toBe(form() + input(...after));
});

test.each([
  ['moves the rest of its sentence', 'seil', 'kette', 'Das SEIL kommt.     Ende', 'Das KETTE kommt.    Ende'],
  ['is left where it would run into other text', 'seil', 'ankerkette', 'SEIL  Ende', 'SEIL  Ende'],
  ['keeps a column of numbers aligned', '20', '125', 'Menge     20  20 mm  1.20', 'Menge    125  20 mm  1.20'],
])('an echo %s', (_, was, is, row, expected) => {
  const start = form() + input() + form();
  const [script, correction] = [readScript(start + output(`<S05>${row}`)), { image: 2, was, is }];
  expect(echoesOf(script, correction)).toEqual([4]);
  expect(replaceEchoes(script, correction).text).toBe(start + output(`<S05>${expected}`));
});
