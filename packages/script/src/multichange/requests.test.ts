import { fieldAt, textAt } from '@greenroom/tn3270';
import { describe, expect, test } from 'vitest';
import { readScript } from '../read/reader.ts';
import { input, lines, output, rowOf } from '../testing/scripts.ts';
import { applyRequests } from './index.ts';
import { BY_NUMBER, BY_POSITION, expectRejected, FORM, ON, run } from './testing/run.ts';

const screenAfter = ({ script }) => script.groups[0].read().screen;
const entriesAfter = ({ script }) =>
  script.groups
    .at(-1)
    .lines()
    .slice(1)
    .map(({ text }) => text);
const fieldAfter = (result, row, column) => fieldAt(screenAfter(result), { row, column });
const PLAIN = output('<S01> ORDER ENTRY', '<S05> Item', '<S06> Quantity', '<CURSOR>5,18');

describe('a screen ID', () => {
  const rename = (id) => `MODIFY-CONSTANT ${id} LOCATION(6,2) LENGTH(8) TO('Units')`;

  test.each([
    ["SCREEN('ORDER ENTRY') AT(1,2)", 1],
    ["SCREEN(' ORDER') AT(1,1)", 1],
    ["SCREEN('ENTRY') AT(**,***)", 1],
    ["SCREEN('order entry')", 0],
    ["SCREEN('ORDER*')", 0],
    ["SCREEN('ORDER.ENTRY')", 0],
    ["SCREEN('is text here')", 0],
    ["SCREEN('ACME')", 0],
    ["SCREEN('ORDER') AT(43,132)", 0],
  ])('is literal, case-sensitive and on the output, where an attribute is a blank: %s', async (id, count) => {
    expect((await run(BY_NUMBER, rename(id))).outcomes).toHaveLength(count);
  });

  test('in the wrong place matches nothing, and the report says where it is', async () => {
    expect((await run(output('<S01>注文 ORDER'), rename("SCREEN('ORDER') AT(1,4)"))).report).toBe(
      'Line 1, MODIFY-CONSTANT on "ORDER": matched nothing\n  Screen 1 has the ID at 1,6, not at 1,4.',
    );
  });

  test('is looked for in what the earlier requests left', async () => {
    const title = `MODIFY-CONSTANT ${ON} LOCATION(1,2) LENGTH(11) TO('NEW ORDER')`;
    const { results } = await run(FORM, [title, rename(ON), rename("SCREEN('NEW ORDER')")]);
    expect(results.map(({ outcomes }) => outcomes.length)).toEqual([1, 0, 1]);
  });
});

describe('MODIFY-CONSTANT', () => {
  const modify = (operands) => `MODIFY-CONSTANT ${ON} ${operands}`;

  test('changes the row of every matching screen and no other byte', async () => {
    const text = (BY_NUMBER + '* note  \n' + FORM).replaceAll('\n', '\r\n').replaceAll('<S06>', '  <s06>');
    const result = await run(text, modify("LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')"));
    expect(result.text).toBe(text.replaceAll('Quantity', 'Units'));
    expect(result.outcomes.map((it) => [it.image, rowOf(it.before(), 6), rowOf(it.after(), 6)])).toEqual([
      [1, ' Quantity', ' Units'],
      [3, ' Quantity', ' Units'],
    ]);
  });

  test('pads FROM with blanks, so a part of the text does not match', () =>
    expectRejected(FORM, modify("LOCATION(6,2) LENGTH(8) FROM('Quant') TO('Units')"), 'is "Quantity", not "Quant"'));

  test.each([
    ["LOCATION(6,15) LENGTH(4) TO('ABCD')", 'would not show at 6,17'],
    ["LOCATION(8,18) LENGTH(4) TO('ABCD')", 'would not show at 8,18'],
    ["LOCATION(25,1) LENGTH(1) TO('A')", 'no room'],
    ["LOCATION(24,80) LENGTH(2) TO('A')", 'no room'],
    ["LOCATION(2,80) LENGTH(2) TO('注')", 'split over two rows'],
  ])('never writes what would not show: %s', (operands, why) => expectRejected(FORM, modify(operands), why));

  test('adds missing rows in their place, and goes on over the end of a row', async () => {
    const { text } = await run(PLAIN, modify("LOCATION(2,79) LENGTH(4) TO('ABCD')"));
    expect(text).toBe(PLAIN.replace('<S05>', `<S02>${' '.repeat(78)}AB\n<S03>CD\n<S05>`));
  });

  test('counts cells, and never cuts a double-byte character', async () => {
    const text = output('<S01> ORDER ENTRY', '<S02> 数量 x', '<CELLS>2,1 SHIFT-OUT', '<CELLS>2,6 SHIFT-IN');
    expect((await run(text, modify("LOCATION(2,2) LENGTH(4) FROM('数量') TO('個')"))).text).toBe(
      text.replace('数量', '個  '),
    );
    expect((await run(text, modify("LOCATION(2,1) LENGTH(6) FROM('数量') TO('Qty')"))).text).toBe(
      output('<S01> ORDER ENTRY', '<S02>Qty   x'),
    );
    await expectRejected(text, modify("LOCATION(2,3) LENGTH(3) TO('A')"), 'lose a half at 2,3');
  });

  test('keeps the width of a screen whose longest row it shortens', async () => {
    const result = await run(output(`<S01>${'ORDER ENTRY'.padEnd(99)}X`), modify("LOCATION(1,100) LENGTH(1) TO('')"));
    expect(screenAfter(result).columns).toBe(100);
  });

  test('keeps a double-byte space that comes to end its row', async () => {
    const result = await run(output('<S01>ORDER ENTRY\u3000X'), modify("LOCATION(1,14) LENGTH(1) TO('')"));
    expect(screenAfter(result).cells.slice(11, 14)).toEqual(['\u3000', '', '\0']);
  });

  test('has nothing to do the second time', async () => {
    const request = modify("LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')");
    expect((await run(FORM, [request, request])).outcomes.map(({ status }) => status)).toEqual(['changed', 'skipped']);
  });
});

describe('input requests', () => {
  test('find an input however the script spells its place, and keep that spelling', async () => {
    const replace = (place) => `REPLACE-INPUT ${ON} ${place} VALUE('ROPE-12') TO('3/4" ROPE')`;
    expect((await run(BY_NUMBER, replace('LOCATION(5,18)'))).text).toBe(BY_NUMBER.replace('ROPE-12', '"3/4"" ROPE"'));
    expect((await run(BY_POSITION, replace('NUMBER(2)'))).text).toBe(
      BY_POSITION.replace('ROPE-12', '3/4"" ROPE').replace('5,25', '5,27'),
    );
  });

  test('add in screen order, move with the cursor, and delete', async () => {
    const result = await run(BY_POSITION, [
      `MOVE-INPUT ${ON} LOCATION(5,18) TO-LOCATION(6,18)`,
      `ADD-INPUT ${ON} LOCATION(5,18) VALUE('TAR')`,
      `DELETE-INPUT ${ON} LOCATION(4,18) VALUE('ACME')`,
      `REPLACE-INPUT ${ON} LOCATION(5,18) TO('PITCH') TO-LOCATION(4,18)`,
    ]);
    expect(entriesAfter(result)).toEqual(['<I(4,18)>"PITCH"', '<I(6,18)>"ROPE-12"', '<HIDDEN>8,18', '<CURSOR>6,25']);
  });

  test.each([
    [`ADD-INPUT ${ON} NUMBER(2) VALUE('A')`, 'Input 2 is in the way'],
    [`ADD-INPUT ${ON} NUMBER(5) VALUE('A')`, 'the screen has 4 input fields'],
    [`ADD-INPUT ${ON} LOCATION(5,17) VALUE('A')`, 'not in an input field'],
    [`ADD-INPUT ${ON} LOCATION(30,1) VALUE('A')`, 'outside the 24x80'],
    [`MOVE-INPUT ${ON} NUMBER(1) TO-NUMBER(3)`, 'Input 3 is in the way'],
    [`REPLACE-INPUT ${ON} NUMBER(1) TO('注文注文注文')`, 'takes 12 cells'],
  ])('reject what could not be typed: %s', (request, why) => expectRejected(BY_NUMBER, request, why));

  test('say so when a numeric field gets text that is no number', async () => {
    const { outcomes } = await run(FORM.replace('6,17 INPUT', '6,17 INPUT NUMERIC') + input(), [
      `ADD-INPUT ${ON} NUMBER(1) VALUE('TEN')`,
      `MOVE-INPUT ${ON} NUMBER(1) TO-NUMBER(2)`,
      `REPLACE-INPUT ${ON} NUMBER(2) TO('-1,000.5')`,
      `REPLACE-INPUT ${ON} NUMBER(2) TO('1O')`,
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(Array(4).fill('changed'));
    expect(outcomes.map(({ detail }) => detail.includes('is numeric'))).toEqual([true, true, false, true]);
  });

  test.each([
    ['037', 'Łoś', 'Code page 037 lacks "Łś", so a replay cannot type this text.'],
    ['037', '注文', 'Code page 037 lacks "注文", so a replay cannot type this text.'],
    ['037', 'Möwe', ''],
    ['870', 'Łoś', ''],
    ['939', 'A注文', ''],
    ['nowhere', 'A', 'Code page "nowhere" could not be loaded, so the text was not checked against it.'],
    ['', 'Łoś', ''],
  ])('say so when code page %j cannot type a new value: %s', async (page, value, note) => {
    const { outcomes } = await run(`<CODEPAGE>${page}\n${FORM}${input('<I01>"X"')}`, [
      `REPLACE-INPUT ${ON} NUMBER(1) TO('${value}')`,
      `ADD-INPUT ${ON} NUMBER(2) VALUE('${value}')`,
      `ADD-INPUT ${ON} NUMBER(4) VALUE('${value}')`,
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(Array(3).fill('changed'));
    expect(outcomes.map(({ detail }) => /Code page.*/.exec(detail)?.[0] ?? '')).toEqual([note, note, '']);
  });

  test('skip an input with another value, and say what it has', async () => {
    const result = await run(BY_NUMBER, `DELETE-INPUT ${ON} NUMBER(2) VALUE('rope-12')`);
    expect(result.outcomes).toMatchObject([{ status: 'skipped', detail: 'Input 2 is "ROPE-12", not "rope-12".' }]);
    expect(result.text).toBe(BY_NUMBER);
  });

  test('skip an input that has nothing there, or whose key sends nothing', async () => {
    const text = FORM + input().replace('ENTER', 'CLEAR') + FORM;
    const result = await run(text, [`DELETE-INPUT ${ON} NUMBER(1)`, `ADD-INPUT ${ON} NUMBER(1) VALUE('A')`]);
    expect(result.outcomes.map(({ status }) => status)).toEqual(Array(4).fill('skipped'));
    expect(result.text).toBe(text);
  });

  test('put shifts around double-byte text in a mixed field', async () => {
    const result = await run(
      BY_NUMBER.replace('6,17 INPUT', '6,17 INPUT MIXED'),
      `REPLACE-INPUT ${ON} NUMBER(1) TO('A注文')`,
    );
    expect(entriesAfter(result)[0]).toBe('<I01>"A" SHIFT-OUT "注文" SHIFT-IN');
  });

  test('work by number on a screen without field records', async () => {
    const result = await run(PLAIN + input('<I01>A', '<I03>C'), [
      `ADD-INPUT ${ON} NUMBER(2) VALUE('B')`,
      `MOVE-INPUT ${ON} NUMBER(3) TO-NUMBER(4)`,
    ]);
    expect(entriesAfter(result)).toEqual(['<I01>A', '<I02>"B"', '<I04>C']);
  });

  test.each([
    [FORM + input(), `ADD-INPUT ${ON} NUMBER(4) VALUE('SECRET')`],
    [FORM + input('<I01>A'), `REPLACE-INPUT ${ON} NUMBER(1) TO('SECRET') TO-NUMBER(4)`],
    [FORM + input('<I04>SECRET'), `MOVE-INPUT ${ON} NUMBER(4) TO-NUMBER(1)`],
    [FORM + input('<I04>SECRET'), `DELETE-INPUT ${ON} NUMBER(4)`],
    [FORM + input('<I04>SECRET'), `ERASE-INTERACTION DATA('ORDER') OUTPUT-ONLY(Y)`],
    [FORM.replace('<S08> Code', '<S08> Code            SECRET'), `DELETE-FIELD ${ON} LOCATION(8,18) LENGTH(2)`],
    [BY_NUMBER, `REPLACE-INPUT ${ON} NUMBER(4) TO('SECRET')`],
    [BY_NUMBER, `DELETE-INPUT ${ON} NUMBER(4) VALUE('SECRET')`],
  ])('never bring hidden text into a script or a report: %#', async (text, request) => {
    const result = await run(text, request);
    expect(result.outcomes).toHaveLength(1);
    expect(result.text + result.report).not.toMatch(/SECRET|CRET/);
  });
});

describe('ADD-FIELD', () => {
  const add = (operands) => `ADD-FIELD ${ON} ${operands}`;

  test('sets each attribute, and renumbers the inputs after it', async () => {
    const result = await run(
      BY_NUMBER,
      add('TYPE(I) LOCATION(4,40) LENGTH(5) INTENSITY(H) NUMERIC(Y) MDT(Y) AUTOSKIP(Y)'),
    );
    expect(fieldAfter(result, 4, 40)).toMatchObject({
      column: 40,
      length: 5,
      protected: false,
      display: 'bright',
      numeric: true,
      modified: true,
    });
    expect(fieldAfter(result, 4, 46)).toMatchObject({ column: 46, protected: true, numeric: true, color: 'turquoise' });
    expect(entriesAfter(result)).toEqual(['<I01>"ACME"', '<I03>ROPE-12', '<I04>"40"', '<HIDDEN>5']);
  });

  test.each([
    ["TYPE(O) LOCATION(7,2) VALUE('Berth')", 2, ['green', undefined]],
    ["TYPE(O) LOCATION(7,41) VALUE('Hint')", 41, ['blue', undefined]],
    ["TYPE(O) LOCATION(7,2) VALUE('Berth') INTENSITY(H)", 2, ['yellow', undefined]],
    ['TYPE(I) LOCATION(7,18)', 18, ['turquoise', 'underscore']],
    ['TYPE(I) LOCATION(7,50)', 50, ['turquoise', 'underscore']],
    ['TYPE(I) LOCATION(7,18) INTENSITY(H)', 18, [undefined, undefined]],
  ])('looks like most fields of its kind, those in its column first: %s', async (operands, column, look) => {
    const form = output(
      '<S01> ORDER ENTRY',
      `<S04>${' Customer'.padEnd(40)}Optional`,
      '<S05> Item',
      '<S06> Quantity',
      '<FIELD>1,1 PROTECTED BRIGHT YELLOW',
      '<FIELD>4,1 5,1 PROTECTED GREEN',
      '<FIELD>6,1 PROTECTED RED',
      '<FIELD>4,40 PROTECTED BLUE',
      '<FIELD>4,17 INPUT TURQUOISE UNDERSCORE',
      '<FIELD>5,17 6,17 INPUT RED REVERSE',
      '<FIELD>4,28 5,28 6,28 SKIP',
    );
    const { color, highlight } = fieldAfter(await run(form, add(`${operands} LENGTH(5)`)), 7, column);
    expect([color, highlight]).toEqual(look);
  });

  test('fills an output field with its value and blanks, and an input field with nulls', async () => {
    const result = await run(FORM, [
      add("TYPE(O) LOCATION(7,2) LENGTH(6) VALUE('Note')"),
      add("TYPE(I) LOCATION(7,18) LENGTH(6) VALUE('x')"),
    ]);
    expect(fieldAfter(result, 7, 2)).toMatchObject({
      text: 'Note  ',
      protected: true,
      display: 'normal',
      modified: false,
    });
    expect(fieldAfter(result, 7, 18)).toMatchObject({ text: '', length: 6, numeric: false });
    expect(fieldAfter(result, 7, 25)).toMatchObject({ protected: true, numeric: false });
  });

  test('without an end marker runs to the next attribute, and a field on a later row may cut it short', async () => {
    const open = add('TYPE(I) LOCATION(10,2) LENGTH(5) END-MARKER(N)');
    expect(fieldAfter(await run(FORM, open), 10, 2).length).toBe(15 * 80 - 1);
    const { outcomes } = await run(FORM, [
      open,
      add('TYPE(O) LOCATION(10,40) LENGTH(1)'),
      add('TYPE(O) LOCATION(11,2) LENGTH(1)'),
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(['changed', 'rejected', 'changed']);
  });

  test.each([
    ['LOCATION(5,15) LENGTH(5)', 'attribute at 5,17'],
    ['LOCATION(5,12) LENGTH(5)', 'END-MARKER(N)'],
    ['LOCATION(5,20) LENGTH(2)', 'overlay the input field at 5,18'],
  ])('needs a free area: %s', (area, why) => expectRejected(BY_NUMBER, add(`TYPE(O) ${area}`), why));

  test('with OVERLAP(Y) buries a field and its input, or lengthens one and keeps it', async () => {
    const overwritten = await run(BY_NUMBER, add('TYPE(O) LOCATION(5,10) LENGTH(25) OVERLAP(Y)'));
    expect(entriesAfter(overwritten)).toEqual(['<I01>"ACME"', '<I02>"40"', '<HIDDEN>3']);
    expect(overwritten.report).toContain('It overwrites 2 attributes. Input 2 was deleted with its field.');
    const longer = await run(BY_NUMBER, add('TYPE(I) LOCATION(5,18) LENGTH(20) OVERLAP(Y)'));
    expect(fieldAfter(longer, 5, 18).length).toBe(20);
    expect(entriesAfter(longer)).toHaveLength(4);
  });

  test('that makes a field dark takes its text and its length out of the input', async () => {
    const result = await run(BY_POSITION, add('TYPE(I) LOCATION(5,18) LENGTH(10) INTENSITY(D) OVERLAP(Y)'));
    expect(entriesAfter(result).slice(1)).toEqual(['<HIDDEN>5,18', '<HIDDEN>8,18', '<CURSOR>5,18']);
  });

  test('at 1,1 has its attribute in the last cell', async () => {
    const result = await run(BY_NUMBER, add('TYPE(I) LOCATION(1,1) LENGTH(1) OVERLAP(Y)'));
    expect(screenAfter(result).fields.at(-1)).toMatchObject({ row: 24, column: 80 });
    expect(entriesAfter(result)[0]).toBe('<I02>"ACME"');
  });

  test('leaves a plain screen plain, and never guesses at its numbers', async () => {
    const text = PLAIN + input('<I01>A', '<I02>B');
    expect((await run(text, add("TYPE(O) LOCATION(7,2) LENGTH(4) VALUE('Note')"))).text).toBe(
      text.replace('<CURSOR>', '<S07> Note\n<CURSOR>'),
    );
    expect(entriesAfter(await run(text, add('TYPE(I) LOCATION(3,18) LENGTH(4)')))).toEqual(['<I(5,18)>A', '<I03>B']);
    await expectRejected(text, add('TYPE(I) LOCATION(7,18) LENGTH(4)'), 'whether input 2 keeps its number');
    await expectRejected(text, add('TYPE(O) LOCATION(5,16) LENGTH(4)'), 'overlay the input at 5,18');
  });
});

describe('DELETE-FIELD', () => {
  const remove = (operands) => `DELETE-FIELD ${ON} ${operands}`;

  test('takes its input, colours and mask along, and moves the cursor and the numbers on', async () => {
    const text = BY_NUMBER.replace('<CURSOR>', '<STYLE>4,2-4,20 RED\n<MASK>4,18-4,27 1,70-1,79\n<CURSOR>');
    expect((await run(text, remove('LOCATION(4,18) LENGTH(10) STOPPER(Y)'))).text).toBe(
      FORM.replace('4,28 ', '')
        .replace('4,17 5,17', '5,17')
        .replace('<CURSOR>4,18', '<STYLE>4,2-4,16 RED\n<MASK>1,70-1,79\n<CURSOR>5,18') +
        input('<I01>ROPE-12', '<I02>"40"', '<HIDDEN>3'),
    );
  });

  test('fills with nulls, or with the filler and blanks, and keeps the stopper unless told', async () => {
    const cellsOf = (result) =>
      screenAfter(result)
        .cells.slice(4 * 80 + 17, 4 * 80 + 21)
        .join('');
    expect(cellsOf(await run(FORM, remove('LOCATION(5,18) LENGTH(10)')))).toBe('\0\0\0\0');
    const filled = await run(FORM, remove("LOCATION(5,18) LENGTH(10) FILLER('--')"));
    expect(cellsOf(filled)).toBe('--  ');
    expect(fieldAfter(filled, 5, 29).column).toBe(29);
  });

  test('needs a field there, and OVERLAY(Y) for attributes inside', async () => {
    await expectRejected(BY_NUMBER, remove('LOCATION(5,17) LENGTH(10)'), 'the one here is at 5,18');
    await expectRejected(BY_NUMBER, remove('LOCATION(5,18) LENGTH(11)'), 'attribute at 5,28');
    expect(screenAfter(await run(BY_NUMBER, remove('LOCATION(5,18) LENGTH(11) OVERLAY(Y)'))).fields).toHaveLength(7);
  });

  test('does not take the next input field for a stopper', async () => {
    const result = await run(BY_NUMBER, remove('LOCATION(4,29) LENGTH(60) STOPPER(Y)'));
    expect(result.report).toContain('The input field at 4,18 now has 79 cells.');
    const text = output('<S01> ORDER ENTRY', '<FIELD>1,1 2,1 2,20 SKIP', '<FIELD>2,6 INPUT');
    expect(fieldAfter(await run(text, remove('LOCATION(2,2) LENGTH(4) STOPPER(Y)')), 2, 7).protected).toBe(false);
  });

  test('on a plain screen clears the text and what was typed there', async () => {
    const result = await run(PLAIN + input('<I(5,18)>A', '<I(6,18)>B'), [
      remove('LOCATION(6,2) LENGTH(8)'),
      remove('LOCATION(6,18) LENGTH(8)'),
    ]);
    expect(result.text).toBe(PLAIN.replace(' Quantity', '') + input('<I(5,18)>A'));
  });

  test.each([
    [0, 1, 2],
    [1, 2, 0],
    [1, 0, 2],
  ])('moves a field with its input, in the order %i %i %i', async (...order) => {
    const steps = [
      remove('LOCATION(5,18) LENGTH(10) STOPPER(Y)'),
      `ADD-FIELD ${ON} TYPE(I) LOCATION(7,18) LENGTH(10)`,
      `MOVE-INPUT ${ON} LOCATION(5,18) TO-LOCATION(7,18)`,
    ];
    const { outcomes } = await run(
      BY_NUMBER,
      order.map((index) => steps[index]),
    );
    const typed = outcomes[order.indexOf(2)].after();
    expect([4, 5, 6, 7].map((row) => textAt(typed, { row, column: 18 }, 10).trim())).toEqual([
      'ACME',
      '',
      '40',
      'ROPE-12',
    ]);
  });
});

describe('ADD-SCRIPT', () => {
  const request = `ADD-SCRIPT ${ON} SCRIPT('extra')`;
  const END = output('<S01>END');

  test.each([lines('<PAUSE>', '<CHAPTER>Last'), lines('<CHAPTER>Last', '<PAUSE>')])(
    'goes after the input and its pause and before the next chapter, without its header',
    async (between) => {
      const extra = lines('<GREENROOM>1', '<TITLE>Extra') + FORM.trimEnd();
      const result = await run(BY_NUMBER + between + END, request, { extra });
      expect(result.text).toBe(BY_NUMBER + '<PAUSE>\n' + FORM + '<CHAPTER>Last\n' + END);
    },
  );

  test('gives later requests its screens, and the report keeps the old numbers', async () => {
    const { outcomes } = await run(BY_NUMBER + END, [request, "ERASE-INTERACTION DATA('END')"], { extra: END });
    expect(outcomes.map(({ image }) => image)).toEqual([1, 2, 3]);
    expect(rowOf(outcomes[0].after(), 1)).toBe('END');
  });

  test('rejects a script that is missing, empty, or starts with an input that has no place', async () => {
    await expectRejected(FORM, request, 'There is no such file.');
    await expectRejected(FORM, request, 'has no screens', { extra: '* empty' });
    await expectRejected(FORM, request, 'no place for input 9', { extra: input('<I09>A') });
  });
});

describe('ERASE-INTERACTION', () => {
  const [FIRST, LAST] = [output('<S01>FIRST') + input(), output('<S01>LAST').replace('>', '>0000005')];

  test('erases the screen and its input, moves its chapter on, and quotes its pop-ups', async () => {
    const result = await run(
      `${FIRST}<CHAPTER>Order\n${BY_NUMBER}* stays\n${LAST}`,
      "ERASE-INTERACTION DATA('Item') PAUSE(Y)",
    );
    expect(result.text).toBe(`${FIRST}<PAUSE>\n* stays\n<CHAPTER>Order\n${LAST}`);
    expect(result.report).toContain('The pop-up "<FIELD>4,17 is text here" was erased too.');
    expect(result.outcomes[0].after()).toBeUndefined();
  });

  test('needs both IDs, each in its place', async () => {
    const count = async (ids) => (await run(FORM, `ERASE-INTERACTION ${ids}`)).outcomes.length;
    expect(await count(`${ON} AT(1,2) DATA('Item') DATA-AT(5,2)`)).toBe(1);
    expect(await count(`${ON} DATA('Item') DATA-AT(5,3)`)).toBe(0);
    expect(await count("SCREEN('MENU') DATA('Item')")).toBe(0);
  });

  test('says when a chapter or the last screen goes', async () => {
    const { report } = await run(`<CHAPTER>Order\n${FORM}`, "ERASE-INTERACTION DATA('Item')");
    expect(report).toContain('The chapter "Order" has no screen left, and was removed. The script has no screen left.');
  });

  test('of the output only keeps the input where it was typed, or is rejected', async () => {
    const request = "ERASE-INTERACTION DATA('Item') OUTPUT-ONLY(Y)";
    expect((await run(FIRST + FORM + input('<I02>A', '<HIDDEN>4'), request)).text).toBe(
      FIRST + input('<I(5,18)>A', '<HIDDEN>8,18'),
    );
    expect((await run(BY_NUMBER, request)).text).toBe(BY_NUMBER.slice(FORM.length));
    await expectRejected(output('<SIZE>2x10') + BY_NUMBER, request, 'no place for the input at 4,18');
  });
});

test('a request that no control file could hold is refused before any is applied', async () => {
  const request = {
    kind: 'MODIFY-CONSTANT',
    screen: { text: 'ORDER' },
    location: { row: 1, column: 2 },
    length: 20,
    to: 'A\n</OUTPUT>',
  } as const;
  await expect(applyRequests(readScript(FORM), [request])).rejects.toThrow('control character');
});
