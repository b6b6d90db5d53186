import { expect, test } from 'vitest';
import { readScript, withoutHiddenText } from '../index.ts';
import { input, output, SAMPLE } from '../testing/scripts.ts';

const FORM = output('<FIELD>1,1 INPUT', '<FIELD>2,1 INPUT hidden', '<FIELD>3,1 SKIP');

test('a password that was typed into a script becomes a marker, and the cursor does not tell its length', () => {
  const script = readScript(FORM + input('<I01>"DEMO"', '* kept', '<I02>tide4', '<CURSOR>2,7'));
  expect(withoutHiddenText(script).text).toBe(FORM + input('<I01>"DEMO"', '* kept', '<HIDDEN>2', '<CURSOR>2,2'));
});

test('a script that holds only markers stays as it is', () => {
  expect(withoutHiddenText(readScript(SAMPLE)).text).toBe(SAMPLE);
});
