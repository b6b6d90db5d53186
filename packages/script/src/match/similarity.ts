/** Whether two screens that differ are the same screen with other data. */
import { linesOf, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { inputFieldsOf } from '../image/input-places.ts';
import { maskOf } from './masks.ts';
import type { Expected, IsMasked, Masks } from './masks.ts';

/** The words of each row, without masked cells. Digits are left out, as they are data more often than wording. */
function wordsByRow(screen: ScreenImage, isMasked: IsMasked): string[][] {
  const cells = screen.cells.map((cell, offset) => (isMasked(positionOf(screen, offset)) ? ' ' : cell));
  return linesOf({ ...screen, cells }).map((line) => line.match(/\p{L}+/gu) ?? []);
}

function sharedWords(one: ScreenImage, other: ScreenImage, isMasked: IsMasked): number {
  const [was, is] = [one, other].map((screen) => new Set(wordsByRow(screen, isMasked).flat()));
  const most = Math.max(was.size, is.size);
  return most === 0 ? 100 : Math.floor((100 * [...was].filter((word) => is.has(word)).length) / most);
}

/** The percentage of words that the two screens have in common, wherever they stand. */
export const likenessOf = (expected: Expected, live: ScreenImage, masks: Masks): number =>
  sharedWords(expected.screen, live, maskOf(expected, masks));

const layoutOf = ({ fields }: ScreenImage): string => fields.map(({ row, column }) => `${row},${column}`).join(' ');

/** The percentage of words that screens of one layout must share, where their headings start differently. */
const SAME_WORDING = 75;

const inputColumnsOf = (screen: ScreenImage): string[] =>
  inputFieldsOf(screen).map(({ column, length }) => `${column}+${length}`);

/**
 * Gives a test for screens that are the model with other data. Neither sign is enough alone: the lists of one
 * application often share their fields, and all its screens may share their first row.
 */
export function similarTo(model: ScreenImage, isMasked: IsMasked): (screen: ScreenImage) => boolean {
  const headingOf = (screen: ScreenImage): string[] =>
    wordsByRow(screen, isMasked).find(({ length }) => length > 0) ?? [];
  const [layout, heading, inputs] = [layoutOf(model), headingOf(model), inputColumnsOf(model)];
  return (screen) => {
    if (screen.columns !== model.columns) return false;
    const [ownHeading, ownInputs] = [headingOf(screen), inputColumnsOf(screen)];
    if (layout !== '' && layoutOf(screen) === layout)
      return ownHeading[0] === heading[0] || sharedWords(model, screen, isMasked) >= SAME_WORDING;
    // The last page of a list has fewer input fields, or none, but they stand in the same columns.
    const hasOtherInputs =
      inputs.length > 0 && ownInputs.length > 0 && !ownInputs.some((each) => inputs.includes(each));
    return ownHeading.join(' ') === heading.join(' ') && !hasOtherInputs;
  };
}
