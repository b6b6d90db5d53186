import { expect, test } from 'vitest';
import { differenceOf } from './difference.ts';

const screen = (number: number, ...lines: string[]) => `<OUTPUT>000000${number}\n${lines.join('\n')}\n</OUTPUT>\n`;

/** Each line as the dialog shows it, with its marked words in brackets. */
const shown = (theirs: string, ours: string) =>
  differenceOf(theirs, ours)?.flatMap(({ heading, lines }) =>
    lines.map(({ side, label, pieces }) => {
      const words = pieces.map(({ text, differs }) => (differs ? `[${text}]` : text)).join('');
      return `${heading}, ${side}, ${label}: ${words}`;
    }),
  );

test('a changed title, row or pop-up is shown on both sides, with the words that differ', () => {
  const script = (title, row, popup) =>
    `<TITLE>${title}\n${screen(1, '<S01>MENU')}${screen(2, `<S06>${row}`, '<POP>2,2', popup, '</POP>')}`;
  expect(shown(script('Old order', 'Units due', 'Type 20'), script('New order', 'Boxes due', 'Type 30'))).toEqual([
    'Whole demo, theirs, Title: [Old] order',
    'Whole demo, ours, Title: [New] order',
    'Screen 2, theirs, Row 6: [Units] due',
    'Screen 2, ours, Row 6: [Boxes] due',
    'Screen 2, theirs, Pop-up: Type [20]',
    'Screen 2, ours, Pop-up: Type [30]',
  ]);
});

test('a removed screen does not make the later ones differ, and neither do line ends', () => {
  const theirs = screen(1, '<S01>NEWS') + screen(2, '<S01>MENU') + screen(3, '<S01>FORM');
  const ours = (screen(1, '<S01>MENU') + screen(2, '<S01>FORM')).replaceAll('\n', '\r\n');
  expect(shown(theirs, ours)).toEqual(['Screen 1 in the library, theirs, Row 1: [NEWS]']);
});

test('two scripts with nothing in common are not compared line by line', () => {
  const many = (word) => Array.from({ length: 1100 }, (_, n) => screen(1, `<S01>${word} ${n}`)).join('');
  expect(shown(many('ONE'), many('TWO'))).toBeUndefined();
});
