import { expect, test } from 'vitest';
import { checkScript, describeProblem } from './index.ts';
import { input, lines, output, SAMPLE } from './testing/scripts.ts';

test('the check goes on after an error, and lists each mistake once', () => {
  const text = lines('<OUTPUT>', '<CURSOR>x', '<POP>1,1', 'text', '<INPUT>', '<KEY>F1', '</INPUT>') + output('<S00>');
  expect(checkScript(text).map(({ line }) => line)).toEqual([1, 2, 3, 6, 9]);
});

test('an unknown tag is a warning, and a REXX line is nothing', () => {
  expect(checkScript(SAMPLE, { file: 'A' }).map(describeProblem)).toEqual([
    'A:32: Warning: <VENDOR-TAG> is not a known tag, and has no effect. Check its spelling.',
  ]);
});

const FORM = output('<FIELD>1,1 INPUT', '<FIELD>1,5 SKIP', '<FIELD>2,1 INPUT HIDDEN');

test.each([
  [output('<S01>AB', '<FIELD>1,2 SKIP'), 2, 'column 2 is on a field attribute'],
  [FORM + input('<I01>"ABCD"'), 8, 'longer than the 3 cells'],
  [FORM + input('<I(1,9)>"A"'), 8, 'not in an input field'],
  [FORM + input('<I02>"SESAME"'), 8, 'text of a hidden field'],
  [output() + input('<I02>"A"'), 5, 'no place'],
  [output() + lines('<CHAPTER>Late'), 3, 'No screen follows'],
])('warning %#: what plays otherwise than it reads is pointed out', (text, line, cause) => {
  expect(checkScript(text)).toMatchObject([{ line, severity: 'warning', cause: expect.stringContaining(cause) }]);
});

test('the check of a hopeless file stops, and says so', () => {
  const problems = checkScript('</OUTPUT>\n'.repeat(20_000));
  expect(problems).toHaveLength(10_001);
  expect(problems[0].cause).toContain('stopped');
});
