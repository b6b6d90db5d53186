import { expect, test } from 'vitest';
import { maskedWordsOf } from './masked-name.ts';

const demo = (title: string, screen = '') => ({ title, text: `<TITLE>${title}\n<S01>${screen}` });

test('the words under the masks of a title are found, with no earlier revision to compare', () => {
  expect(maskedWordsOf('order-for-wexford-marine-2', demo('Order for ******* ******'))).toEqual(['wexford', 'marine']);
});

test.each([
  ['weiss-order', ['weiss']],
  ['weissferries', ['weissferries']],
  ['account-40417', ['40417']],
  ['month-end', []],
])('%s is compared with what an earlier revision had on a screen', (name, words) => {
  const earlier = demo('An order', 'Weiß Ferries 40417').text;
  expect(maskedWordsOf(name, demo('An order', '**** ******* *****'), earlier)).toEqual(words);
});

test('a word that was only reworded is not taken for a masked one', () => {
  const earlier = demo('Month end', '*** MENU ***').text;
  expect(maskedWordsOf('month-end', demo('Closing', '*** MENU ***'), earlier)).toEqual([]);
});
