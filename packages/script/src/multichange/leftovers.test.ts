import { expect, test } from 'vitest';
import { input, output } from '../testing/scripts.ts';
import { FORM, ON, run } from './testing/run.ts';

const popup = (...lines: string[]) => ['<POP>10,10', ...lines, '</POP>'];
const TYPED = FORM + input('<I(5,18)>"rope-12"', '<I(6,18)>"20"');
const NEW_ITEM = `REPLACE-INPUT ${ON} LOCATION(5,18) TO('ROPE-14')`;
const relabel = (to: string) => `MODIFY-CONSTANT ${ON} LOCATION(6,2) LENGTH(14) TO('${to}')`;

async function leftovers(text: string, control: string | string[]) {
  const { results } = await run(text, control);
  return results.flatMap((result) => result.leftovers).map(({ place, image }) => [place, image].join(' ').trim());
}

test('the report names the pop-ups, titles and later screens that still have a replaced value', async () => {
  const text =
    '<TITLE>Order Rope-12\n' +
    output('<S01> ITEMS ROPE-12', ...popup('Note ROPE-12.')) +
    TYPED +
    '<CHAPTER>Confirm rope-12\n' +
    output('<S01> CONFIRM  ROPE-12') +
    input('<I(5,18)>"ROPE-12"');
  expect((await run(text, NEW_ITEM)).report.split('\n').slice(2)).toEqual([
    '  "rope-12" is still in the title.',
    '  "rope-12" is still in a pop-up of screen 1.',
    '  "rope-12" is still on screen 4.',
    '  "rope-12" is still in the chapter title of screen 4.',
    '  "rope-12" is still typed on screen 5.',
  ]);
});

test('a value inside a longer word, number or time is not reported', async () => {
  const less = `DELETE-INPUT ${ON} LOCATION(6,18)`;
  const others = output('<S01> ROPE-120 XROPE-12 09:20 20.50 120 2026-03-20');
  expect(await leftovers(TYPED + others, [NEW_ITEM, less])).toEqual([]);
  expect(await leftovers(TYPED + others + output('<S01> Quantity: 20.'), less)).toEqual(['screen 4']);
});

test('an old label is found on earlier screens too, but not inside its new text', async () => {
  const text = output('<S01> MENU', '<S02> Quantity') + FORM;
  expect(await leftovers(text, relabel('Units'))).toEqual(['screen 1']);
  expect(await leftovers(text, relabel('Quantity sold'))).toEqual(['screen 1']);
});

test('a text is found over two lines of a pop-up, and without the dots after a label', async () => {
  const text = output('<S01> ORDER ENTRY', '<S06> Ship date . .', ...popup('Type the ship', 'date.'));
  expect(await leftovers(text, relabel('Sailing'))).toEqual(['pop-up 1']);
});

test('what a later request changes or erases is not reported, and both numbers of an image are given', async () => {
  const text = output('<S01> NEWS') + TYPED + output('<S01> DONE ROPE-12') + output('<S01> LIST ROPE-12');
  const later = [
    "MODIFY-CONSTANT SCREEN('DONE') LOCATION(1,7) LENGTH(7) TO('ROPE-14')",
    "ERASE-INTERACTION DATA('NEWS')",
  ];
  const { results } = await run(text, [NEW_ITEM, ...later]);
  expect(results[0].leftovers).toEqual([{ text: 'rope-12', place: 'screen', image: 5, imageNow: 4 }]);
  expect(results[1].leftovers).toEqual([]);
});

test('double-byte text is found inside a sentence, which has no spaces', async () => {
  const text = output('<S01> ORDER ENTRY', '<S06> 数量', ...popup('ここに数量を入力します。'));
  expect(await leftovers(text, relabel('Units'))).toEqual(['pop-up 1']);
});
