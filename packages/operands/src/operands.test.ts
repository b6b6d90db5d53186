import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OperandError, parseOperands, quote, takeDelimited, takeWord } from './index.ts';

const KEYWORDS = ['TO', 'AT', 'FILE', 'PAUSE'] as const;
const parse = (text, options?) => parseOperands(text, KEYWORDS, options);

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test('keywords are read in any case and order, with blanks or commas between them', () => {
  const operands = parse(" at (1, 31),To('It''s (so)')\u00a0pause(y) ");
  expect(operands.keywords).toEqual(['AT', 'TO', 'PAUSE']);
  expect(operands.list('AT')).toEqual(['1', '31']);
  expect(operands.text('TO')).toBe("It's (so)");
  expect(operands.yesOrNo('PAUSE')).toBe(true);
  expect(operands.text('FILE')).toBeUndefined();
});

test.each([
  ['TO(Z;1;;SCR OVERVIEW)', 'Z;1;;SCR OVERVIEW'],
  ['TO(9,,555#)', '9,,555#'],
  ["TO(IT'S DONE)", "IT'S DONE"],
  ["TO(FIND 'a)b')", "FIND 'a)b'"],
  ['TO(EDIT LIB(A B))', 'EDIT LIB(A B)'],
  ['TO(‘ Units ’)', ' Units '],
  ['TO("say ""so""")', 'say "so"'],
  ['TO()', ''],
])('%s has the text %j', (text, value) => {
  expect(parse(text).text('TO')).toBe(value);
});

test('a list is split at commas, and words at blanks too, but neither inside quotes', () => {
  const operands = parse("FILE(***, END OF DATA ,'a, b')");
  expect(operands.list('FILE')).toEqual(['***', 'END OF DATA', 'a, b']);
  expect(operands.words('FILE')).toEqual(['***', 'END', 'OF', 'DATA', 'a, b']);
});

test.each([
  ['FROM(1)', 'unknown', 'FROM', '"FROM" is not an operand. The operands are TO, AT, FILE and PAUSE.'],
  ['(1)', 'unknown', undefined, 'has no keyword'],
  ['TO(1) to(2)', 'conflict', 'TO', 'TO is given twice'],
  ['TO AT(1)', 'missing', 'TO', 'TO needs a value'],
  ['TO(a AT(1)', 'bad', 'TO', 'TO has no closing parenthesis'],
  ["TO('a)", 'bad', 'TO', 'TO has no closing quote'],
  ["TO('it's')", 'bad', 'TO', 'Double a quote'],
])('%s is refused as %s', (text, fault, keyword, message) => {
  expect(failure(() => parse(text))).toMatchObject({ fault, keyword, message: expect.stringContaining(message) });
});

test('a wrong value names its operand and what that takes', () => {
  const operands = parse('AT(1e3) TO(up) PAUSE()');
  expect(() => operands.integer('AT', 1, 9999)).toThrow('AT takes a whole number from 1 to 9999, not "1e3".');
  expect(() => operands.choice('TO', ['LEFT', 'RIGHT'])).toThrow('TO takes LEFT or RIGHT, not "up".');
  expect(failure(() => operands.yesOrNo('PAUSE'))).toMatchObject({ fault: 'missing', keyword: 'PAUSE' });
  expect(() => operands.missing('FILE')).toThrow('FILE(...) is required.');
  expect(operands.choice('TO', ['UP'])).toBe('UP');
  expect(parse('AT(-1)').integer('AT', -1, 5)).toBe(-1);
});

test('no error repeats a secret text', () => {
  const errors = [
    failure(() => parse('TO(USER/sec)ret)', { secret: true })),
    failure(() => parse('TO(USER/secret)', { secret: true }).integer('TO', 0, 1)),
  ];
  for (const { message, keyword } of errors) expect(`${message} ${keyword}`).not.toMatch(/ret/i);
});

test('any character may enclose a text', () => {
  expect(takeDelimited(`x $it's "so" $$5$ TO(1)`, 2)).toEqual({ text: `it's "so" $5`, end: 17 });
  expect(takeDelimited('/open', 0)).toBeUndefined();
  expect(takeWord('  logon TO(1)')).toEqual({ word: 'LOGON', rest: ' TO(1)' });
});

const tricky = fc
  .array(
    fc.oneof(fc.constantFrom(...KEYWORDS, '(', ')', "'", '"', '‘', '’', ',', ' ', '\n'), fc.string({ maxLength: 2 })),
  )
  .map((parts) => parts.join(''));

test('a quoted text comes back whole', () => {
  fc.assert(
    fc.property(tricky, tricky, (first, second) => {
      const operands = parse(`TO(${quote(first)}) FILE(${quote(first)},${quote(second)})`);
      expect([operands.text('TO'), operands.list('FILE')]).toEqual([first, [first, second]]);
    }),
  );
});

test('any text gives operands or an OperandError', () => {
  fc.assert(
    fc.property(fc.constantFrom('', 'TO(', "TO('"), tricky, (start, text) => {
      const error = failure(() => parse(start + text));
      expect(error === undefined || error instanceof OperandError).toBe(true);
    }),
  );
});
