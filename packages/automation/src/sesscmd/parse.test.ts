import { quote } from '@greenroom/operands';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from './codes.ts';
import { KEYWORDS } from './dialects.ts';
import { parseCommand } from './parse.ts';

function faultOf(command, dialect?) {
  try {
    parseCommand(command, dialect);
    return { rc: 0 };
  } catch (error) {
    return refusal(error);
  }
}
const textOf = (length) => `'${'x'.repeat(length)}'`;

test.each([
  ["'it''s'", [{ text: "it's" }]],
  ["sesscmd /it's/ session(a)", [{ text: "it's" }]],
  ['‘curled’', [{ text: 'curled' }]],
  ["''", []],
  ["'a@@@Tb'", [{ text: 'a@' }, { key: 'Tab' }, { text: 'b' }]],
  ["'@a@A@F@S@x@x'", [{ key: 'PF10' }, { key: 'EraseInput' }, { key: 'Dup' }, { key: 'PA1' }]],
  [`'@"erase_eof"@"PF13"@"Hidden:pin"'`, [{ key: 'EraseEOF' }, { key: 'PF13' }, { hidden: 'PIN' }]],
])('%s is read as its strokes', (command, strokes) => {
  expect(parseCommand(command).strokes).toEqual(strokes);
});

test.each([
  ["'x' COLOUR(RED)", -1, 'COLOUR'],
  ['GETSCRN STOPMSG(A)', -1, 'STOPMSG'],
  ["'x' CMDWAIT(1) cmdwait(2)", -4, 'CMDWAIT'],
  ["'x' STOPMSG(1,2,3,4,5,6,7,8,9,10,11)", -4, 'STOPMSG'],
  ["'x' 'y'", -4, undefined],
  ["'x' CMDWAIT(soon)", -5, 'CMDWAIT'],
  ["'x' CMDWAIT(901)", -5, 'CMDWAIT'],
  ["'x' CMDWAIT(-1)", -5, 'CMDWAIT'],
  ["'x' CMDRESP(XDQ)", -5, 'CMDRESP'],
  ["'x' ID(NINECHARS)", -5, 'ID'],
  ["'x' MAXCMDOUT(all)", -5, 'MAXCMDOUT'],
  ["'x' PREFIX(1A)", -5, 'PREFIX'],
  ["'x' PREFIX(screen)", -5, 'PREFIX'],
  ["'x' SCREEN(MAYBE)", -5, 'SCREEN'],
  ["'x' TRUNCATE(2)", -5, 'TRUNCATE'],
  [`'x' STOPMSG(${'y'.repeat(33)})`, -5, 'STOPMSG'],
  ["'x' STOPMSG(A,,B)", -5, 'STOPMSG'],
  ["'x' SESSION(A", -5, 'SESSION'],
  ["'x", -5, undefined],
  ["'x@'", -5, undefined],
  ["'@t'", -5, undefined],
  ["'@A@Z'", -5, undefined],
  [`'@"MODE_SEL"'`, -5, undefined],
  ["'a\tb'", -5, undefined],
  ['', -6, undefined],
  ['SESSION(A)', -6, undefined],
  ["'x' SESSION", -6, 'SESSION'],
  ["'x' SESSION()", -6, 'SESSION'],
  ["'x' SESSION(A B)", -7, 'SESSION'],
])('%j gives %i, and names the operand', (command, rc, operand) => {
  expect(faultOf(command)).toMatchObject({ rc, operand, message: expect.stringContaining(operand ?? ' ') });
});

test.each([
  [textOf(234), 0, 0],
  [textOf(235), -5, 0],
  [textOf(1000), -5, 0],
  ["'' CMDWAIT(60)", 0, 0],
  ["'' CMDWAIT(61)", -5, 0],
  ["'' CMDWAIT(900)", -5, 0],
  ["'' PREFIX(SIXSIX)", 0, 0],
  ["'' PREFIX(SEVENTH)", 0, -5],
  ["'' SCREEN(NO)", 0, -1],
  ...['CMDRESP(REXX)', 'ID(A)', 'MAXCMDOUT(1)', 'STOPMSG(***)', 'SUBSYS(A)', 'TRUNCATE(NO)'].map((operand) => [
    `'' ${operand}`,
    -1,
    0,
  ]),
])('a named dialect holds to its manual, and without one the command chooses (%#)', (command, point, ops) => {
  expect([faultOf(command, 'automation-point').rc, faultOf(command, 'ops-mvs').rc]).toEqual([point, ops]);
  const { dialect, chosenBy } = parseCommand(command);
  expect([dialect, chosenBy !== undefined]).toEqual([point === 0 ? 'automation-point' : 'ops-mvs', point !== ops]);
});

test('OPS/MVS counts bytes on the host, and Automation Point characters', () => {
  const kanji = (count, dialect) => faultOf(`'${'東'.repeat(count)}'`, dialect).rc;
  expect([kanji(499, 'ops-mvs'), kanji(500, 'ops-mvs'), kanji(234, 'automation-point')]).toEqual([0, -5, 0]);
});

test('a text that neither manual allows is refused', () => {
  expect([faultOf(textOf(1001)).rc, faultOf(textOf(1e6)).rc]).toEqual([-5, -5]);
});

test.each(["'hunter@Wsecret'", "'hunter'secret'", "'hunter' secret'", 'hunter@Tsecret', `'@"secret"'`, "'secret"])(
  'the error for %s repeats none of the text',
  (command) => {
    expect(faultOf(command).rc).toBeLessThan(0);
    expect(JSON.stringify(faultOf(command))).not.toMatch(/hunter|secret/i);
  },
);

const junk = (...pieces) =>
  fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 6 });
const keystring = junk('@', '@@', '@A', '@S', '@E', '@"', '"', "'", 'HIDDEN:', 'x').map((parts) => parts.join(''));
const value = junk('1', '61', 'NO', 'REXX', '__proto__', ',', "'", '(', ')', ' ').map((parts) => parts.join(''));
const operand = fc.tuple(fc.constantFrom(...KEYWORDS, 'X'), value).map(([keyword, text]) => `${keyword}(${text})`);
const head = fc.oneof(keystring, keystring.map(quote), fc.constantFrom('GETSCRN', "SESSCMD 'x'"));
const commands = fc.tuple(head, fc.array(operand, { maxLength: 3 })).map((parts) => parts.flat().join(' '));

test('fuzz: a command is read or refused with a code, and what one dialect takes is taken without one', () => {
  fc.assert(
    fc.property(commands, (command) => {
      const codes = [undefined, 'automation-point', 'ops-mvs'].map((dialect) => faultOf(command, dialect).rc);
      for (const rc of codes) expect([0, -1, -4, -5, -6, -7]).toContain(rc);
      if (codes.includes(0)) expect(codes[0]).toBe(0);
    }),
  );
});

test('fuzz: any text comes through any delimiter whole, once both marks are doubled', () => {
  const texts = fc.string({
    unit: fc.oneof(fc.constantFrom(...`@'"/() `), fc.string({ unit: 'grapheme', maxLength: 1 })),
  });
  fc.assert(
    fc.property(texts, fc.constantFrom(...`'"/!#`), (text, mark) => {
      const written = mark + text.replaceAll('@', '@@').replaceAll(mark, mark + mark) + mark;
      expect(parseCommand(`${written} SESSION(A)`)).toMatchObject({ strokes: text ? [{ text }] : [], session: 'A' });
    }),
  );
});
