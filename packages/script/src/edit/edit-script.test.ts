import { expect, test } from 'vitest';
import { editScript, formatOutput, readScript } from '../index.ts';
import { formatPopup } from '../write/format.ts';
import { output, SAMPLE, screenOf } from '../testing/scripts.ts';

test('replacing a group leaves every other line as it was, odd spellings and line endings included', () => {
  const before = '* note  \r\n\r\n <tag>x\r\n';
  const after = "SAY 'hi' \n<output>\r<s1>B   \r\n</output>";
  const script = readScript(`${before}<OUTPUT>\r\n<S01>A\r\n</OUTPUT>\r\n${after}`);
  const { firstLine, lastLine } = script.groups[0];
  const edited = editScript(script, [{ firstLine, lastLine, text: formatOutput({ screen: screenOf('<S02>Z') }) }]);
  expect(edited.text).toBe(`${before}<OUTPUT>\r\n<S02>Z\r\n</OUTPUT>\r\n${after}`);
});

test('changes name the lines of the script as it was, in any order', () => {
  const script = readScript(SAMPLE);
  const popup = formatPopup({ row: 1, column: 1, lines: ['Done'] });
  const edited = editScript(script, [
    { firstLine: script.groups[2].lastLine, text: popup },
    { firstLine: 4, lastLine: 4, text: '' },
  ]);
  expect(edited.text).toBe(SAMPLE.replace('* A comment\n', '').replace('£40\n', `£40\n${popup}`));
});

test.each(['* last', '* last\n'])('text can be added after the end of %j', (text) => {
  expect(editScript(readScript(text), [{ firstLine: 2, text: output() }]).text).toBe(`* last\n${output()}`);
});

test('changes that overlap, lie outside the script or break it are refused', () => {
  const script = readScript(SAMPLE);
  const remove = (firstLine, lastLine) => ({ firstLine, lastLine, text: '' });
  expect(() => editScript(script, [remove(1, 3), remove(2, 2)])).toThrow(RangeError);
  expect(() => editScript(script, [remove(90, 90)])).toThrow(RangeError);
  expect(() => editScript(script, [remove(23, 23)])).toThrow('<OUTPUT> is not closed');
});
