import { expect, test } from 'vitest';
import { openDemo } from '../index.ts';
import { keystrokesOf } from './typing.ts';

test('the blanks that a host filled a field with are not typed', async () => {
  const demo = await openDemo(
    `<OUTPUT>\n<FIELD>1,1 INPUT\n</OUTPUT>\n<INPUT>\n<KEY>ENTER\n<I01>"A B${' '.repeat(50)}"\n</INPUT>\n`,
  );
  expect(keystrokesOf(demo.image(2)).map(({ filled }) => filled)).toEqual([0, 1, 2]);
});
