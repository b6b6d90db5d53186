import { layoutPopup } from '@greenroom/demo';
import { addPopup, readScript, redactScript } from '@greenroom/script';
import { expect, test } from 'vitest';
import { linesFor, textOf } from './popup-text.ts';

const SIZE = { rows: 24, columns: 80 };
const SENTENCE = 'Take the order of the customer Albatross Ferries, whose number is printed on the delivery note.';

function written(text, column = 40) {
  const popup = { row: 5, column, lines: [] };
  return { ...popup, lines: linesFor(popup, text, SIZE) };
}

test('a sentence wraps in the room beside its place, and does not cover the fields to the left', () => {
  expect(layoutPopup(written(SENTENCE), SIZE)).toMatchObject({ column: 42, height: 5 });
  expect(written(SENTENCE, 1).lines[0]).toBe('Take the order of the customer Albatross');
});

test.each([SENTENCE, `${SENTENCE}\n\n1. Type it\n2. Press Enter`, 'Short\nlines', '顧客番号を入力します'.repeat(4)])(
  'a pop-up opens again as it was typed: %j',
  (text) => expect(textOf(written(text), SIZE)).toBe(text),
);

test('an address is not broken, nothing of a long text is lost, and untouched lines stay', () => {
  const address = `https://example.com/${'a'.repeat(40)}`;
  expect(written(`See ${address}`).lines).toEqual(['See', address]);
  const long = Array(30).fill(SENTENCE).join(' ');
  expect(written(long).lines.join(' ')).toBe(long);
  const byHand = { row: 1, column: 70, lines: [`${SENTENCE}  `, 'Then go on.'] };
  expect(linesFor(byHand, textOf(byHand, SIZE), SIZE)).toEqual(byHand.lines);
});

test('a name that wrapping has parted is still masked', () => {
  const script = addPopup(readScript('<OUTPUT>\n</OUTPUT>\n'), 1, written(SENTENCE, 1));
  expect(redactScript(script, { text: 'albatross ferries' }).script.text).toContain('*********\n*******, whose');
});
