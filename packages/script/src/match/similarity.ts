/** Whether two screens that differ are the same screen with other data. */
import { linesOf, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { maskOf } from './masks.ts';
import type { Expected, IsMasked, Masks } from './masks.ts';

/** The words of each row, without masked cells. Digits are left out, as they are data more often than wording. */
function wordsByRow(screen: ScreenImage, isMasked: IsMasked): string[][] {
  const cells = screen.cells.map((cell, offset) => (isMasked(positionOf(screen, offset)) ? ' ' : cell));
  return linesOf({ ...screen, cells }).map((line) => line.match(/\p{L}+/gu) ?? []);
}

/** The percentage of words that the two screens have in common, wherever they stand. */
export function likenessOf(expected: Expected, live: ScreenImage, masks: Masks): number {
  const isMasked = maskOf(expected, masks);
  const [was, is] = [expected.screen, live].map((screen) => new Set(wordsByRow(screen, isMasked).flat()));
  const most = Math.max(was.size, is.size);
  return most === 0 ? 100 : Math.floor((100 * [...was].filter((word) => is.has(word)).length) / most);
}

const layoutOf = ({ fields }: ScreenImage): string => fields.map(({ row, column }) => `${row},${column}`).join(' ');

/** Gives a test for screens that have the fields of the model or, like the pages of a list, its first row of words. */
export function similarTo(model: ScreenImage, isMasked: IsMasked): (screen: ScreenImage) => boolean {
  const headingOf = (screen: ScreenImage): string | undefined =>
    wordsByRow(screen, isMasked)
      .find((words) => words.length > 0)
      ?.join(' ');
  const [layout, heading] = [layoutOf(model), headingOf(model)];
  return (screen) =>
    screen.columns === model.columns &&
    ((layout !== '' && layoutOf(screen) === layout) || headingOf(screen) === heading);
}
