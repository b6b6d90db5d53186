import { Recorder } from '@greenroom/script';
import { linesOf, loadCodePage } from '@greenroom/tn3270';
import { connected, screen } from '@greenroom/tn3270/testing';
import { describe, expect, test } from 'vitest';
import { openDemo, Practice } from '../index.ts';

const FORM = `<OUTPUT>
<S01> Item . . .
<S02> Depot  . .  DOVER___
<S03> Password .
<S24> F1=Help  F12=Cancel
<FIELD>1,22 2,22 3,22 SKIP
<FIELD>1,13 2,13 INPUT
<FIELD>3,13 INPUT HIDDEN
<CURSOR>1,14
<POP>9,9
Ask for rope
</POP>
</OUTPUT>
`;
const input = (records, key = 'ENTER') => `<INPUT>\n<KEY>${key}\n${records}\n</INPUT>\n`;
const output = (records) => `<OUTPUT>\n${records}\n</OUTPUT>\n`;
const END = output('<S01> Done');
const ROPE = FORM + input('<I01>"ROPE-12"');

const practise = async (text, options?) => new Practice(await openDemo(text), options);
const row = (practice, number) => linesOf(practice.state.screen)[number - 1].trimEnd();

/** Whether typing this, with a tab between fields, and then Enter, ends the practice. */
async function accepts(text, ...fields) {
  const practice = await practise(text);
  for (const field of fields) {
    if (field) practice.press('EraseEOF');
    practice.type(field);
    practice.press('Tab');
  }
  practice.press('Enter');
  return practice.state.score?.percent === 100;
}

test('The right input goes on to the next screen, and the end has a score', async () => {
  const practice = await practise(ROPE + output('<S01> In stock') + input('', 'PF3') + END);
  expect(practice.state).toMatchObject({
    notes: ['Ask for rope'],
    stepCount: 2,
    keys: ['Enter', 'PF1', 'PF3', 'PF12'],
  });
  practice.type('ROPE-12');
  practice.press('Enter');
  expect(row(practice, 1)).toBe(' In stock');
  practice.press('Enter');
  expect(practice.state).toMatchObject({
    image: 3,
    wrongTries: 1,
    advice: 'There is nothing to type. Which key is it?',
  });
  practice.press('PF3');
  expect(row(practice, 1)).toBe(' Done');
  expect(practice.state.score).toEqual({ alone: 1, helped: 1, shown: 0, percent: 75 });
});

test('Editing is the engine’s: insert, overflow, auto-skip and protected text', async () => {
  const practice = await practise(ROPE);
  practice.type('RPE-1234');
  expect(practice.state.screen.cursor).toEqual({ row: 2, column: 14 });
  practice.moveCursor({ row: 1, column: 15 });
  practice.press('Insert');
  expect(practice.type('O')).toBe('overflow');
  practice.moveCursor({ row: 1, column: 3 });
  expect(practice.type('O')).toBe('protected');
  expect(row(practice, 1)).toBe(' Item . . .  RPE-1234');
});

test('Hints get more concrete, follow the typing, and leave it in place', async () => {
  const practice = await practise(FORM + input('<I01>"ROPE-12"\n<HIDDEN>3', 'PF12'));
  const advice = [practice.state.advice];
  const after = (...acts) => acts.forEach((act) => advice.push((act(), practice.state.advice)));
  after(
    () => practice.press('Clear'),
    () => practice.type('ROPE'),
    () => practice.hint(),
    () => practice.type('-12'),
    () => [practice.tap({ row: 4, column: 30 }), practice.type('x')],
  );
  expect(advice).toEqual([
    'Fill in 2 fields, then press the key that sends them.',
    '“Item” needs an entry.',
    'Look again at “Item”.',
    'Type ROPE-12 in “Item”.',
    'Type anything in “Password”. It will not show.',
    'Press F12.',
  ]);
});

test('Show me undoes wrong typing and makes the input, which then scores nothing', async () => {
  const practice = await practise(FORM + input('<I01>"AB" DUP\n<HIDDEN>3'));
  practice.type('WRONG ITEM AND DEPOT');
  practice.showMe();
  expect([row(practice, 1), row(practice, 2)]).toEqual([' Item . . .  AB*', ' Depot  . .  DOVER___']);
  practice.press('Enter');
  expect(practice.state.score).toMatchObject({ shown: 1, percent: 0 });
});

describe('What counts as right', () => {
  test.each([
    [ROPE, ['rope-12 '], true],
    [ROPE, ['ROPE-1'], false],
    [ROPE, ['ROPE-12', 'dover'], true],
    [ROPE, ['ROPE-12', 'HULL'], false],
    [FORM + input('<I02>""'), [], false],
    [FORM + input('<I02>""'), ['', ' '], true],
    [FORM + input('<HIDDEN>3'), ['', '', 'any'], true],
    [FORM + input('<HIDDEN>3'), [], false],
    [FORM + input('<I01>"AC-**/*"'), ['ac-123/4'], true],
    [FORM + input('<I01>"AC-**/*"'), ['AC-/4'], false],
    [FORM + input('<I01>"AC-**/*"'), ['XC-12/4'], false],
    [FORM + input('<I01>"****"'), [], false],
    [FORM + input('<I01>"Quay 7"') + output('<S01> To QUAY 7'), ['quay 7'], true],
    [FORM + input('<I01>"Quay 7"') + output('<S01> To Quay 7'), ['quay 7'], false],
    [FORM + input('<I01>"Quay 7"') + output('<S01> To Quay 7'), ['Quay 7'], true],
    [FORM + input('<I01>"Cancel"') + FORM, ['CANCEL'], true],
    [FORM + input(`<I01>"'A.B'"`), ['‘a.b’'], true],
    [FORM + input('<I01>"O’HARE"'), ["O'HARE"], true],
  ])('case %#', async (text, fields, right) => expect(await accepts(text, ...fields)).toBe(right));

  test('A key that sends no text needs none', async () => {
    const practice = await practise(FORM + input('<I01>"ROPE"', 'PA1'));
    practice.press('PA1');
    expect(practice.state.score?.percent).toBe(100);
  });

  test('Where only the cursor made the choice, it must be on that row', async () => {
    const practice = await practise(FORM + input('<CURSOR>9,5'));
    practice.press('Enter');
    expect(practice.state.advice).toBe('The cursor is not on the right choice.');
    practice.tap({ row: 9, column: 40 });
    practice.press('Enter');
    expect(practice.state.score?.helped).toBe(1);
  });
});

test('A tap on a later row of a long field goes to that field', async () => {
  const practice = await practise(output('<FIELD>1,1 3,20 INPUT\n<FIELD>3,19 3,30 SKIP') + input('<I01>"A"'));
  practice.tap({ row: 3, column: 18 });
  expect(practice.state.screen.cursor).toEqual({ row: 1, column: 2 });
});

test('A field that no terminal could hold as written does not bar the way', async () => {
  const broken = output('<S01> ABC\n<S02> Name\n<FIELD>1,1 INPUT DBCS\n<FIELD>1,9 2,1 SKIP\n<CURSOR>1,2');
  expect(await accepts(broken + input(''))).toBe(true);
});

describe('Scripts typed by hand', () => {
  const PLAIN = output('<S01> Name  ____  Town\n<S02> Code');

  test('Fields are made where the input goes, and the rest is protected', async () => {
    const text = PLAIN + input('<I(1,8)>"Lü"\n<I(1,19)>"Αθήνα"\n<HIDDEN>2,8');
    expect(await accepts(text, 'lü', 'ΑΘΉΝΑ', 'secret')).toBe(true);
    const practice = await practise(text);
    practice.type('ABCDEF');
    expect(row(practice, 1)).toBe(' Name  ABCD  Town EF');
    practice.moveCursor({ row: 2, column: 2 });
    expect(practice.type('X')).toBe('protected');
  });

  test('Double-byte text, text in the first cell, texts that touch and a tiny screen can all be typed', async () => {
    expect(await accepts(PLAIN + input('<I(2,8)>"A注文"'), 'A注文')).toBe(true);
    expect(await accepts(output('') + input('<I(1,1)>"CE"\n<I(1,3)>"MT"'), 'cemt')).toBe(true);
    expect(await accepts(output('<SIZE>2x10\n<CURSOR>2,3') + input('<I01>"GO"'), 'go')).toBe(true);
  });
});

test('A recording with mixed and double-byte fields is practised as it was typed', async () => {
  const codePage = await loadCodePage('939');
  const form = screen({ codePage }).input(1, 2, { length: 14, mixedInput: true, text: '旧' });
  const terminal = connected(form.input(2, 2, { length: 8, charset: 'dbcs' }).cursor(1, 2), { codePage });
  const recorder = new Recorder(terminal);
  for (const text of ['A品目1', 'α港']) void [terminal.press('EraseEOF'), terminal.type(text), terminal.press('Tab')];
  const typed = terminal.image();
  terminal.press('Enter');
  expect(await accepts(recorder.text, 'A品目1', 'α港')).toBe(true);
  expect(await accepts(recorder.text, 'A品1', 'α港')).toBe(false);
  const practice = await practise(recorder.text);
  expect(row(practice, 1)).toContain('旧');
  practice.showMe();
  expect(practice.state.screen.cells).toEqual(typed.cells);
});

test('Practice begins at the screen on display, passes unasked screens, and needs an input', async () => {
  const text = ROPE + FORM + output('<S01> Message') + input('', 'PF3') + END;
  expect((await practise(text, { start: 3 })).state).toMatchObject({ image: 4, stepCount: 1, notes: ['Ask for rope'] });
  expect((await practise(text, { start: 6 })).state).toMatchObject({ image: 1, stepCount: 2 });
  await expect(practise(FORM)).rejects.toThrow('no input to practise');
});

test.each(['128x128', '10x1000', '300x10'])('A screen of %s, which no terminal has, is passed over', async (size) => {
  const huge = output(`<SIZE>${size}`) + input('');
  expect(await accepts(huge + ROPE + huge + END, 'ROPE-12')).toBe(true);
  await expect(practise(huge)).rejects.toThrow('larger than any terminal');
});
