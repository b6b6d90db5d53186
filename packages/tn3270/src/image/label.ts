import { offsetOf } from './image.ts';
import type { Position, ScreenImage } from './image.ts';
import { BOUNDARY, ScreenText } from './search.ts';
import { cellText } from './text.ts';

/** Words of one row that stand together, with their first and last column. */
interface Phrase {
  readonly text: string;
  readonly first: number;
  readonly last: number;
}

/** Stands for a cell of an input field, which is never part of a label. */
const INPUT = BOUNDARY;
/** Two blanks in a row end a phrase. */
const PHRASE = new RegExp(`[^ ${INPUT}]+(?: [^ ${INPUT}]+)*`);
/** Dots, colons, arrows and lines that lead the eye from a label to its field, or frame it. */
const LEADER = /[\s.:=>_|·…．：・＝＞\u2500-\u259f-]/;

function rowOf(image: ScreenImage, row: number): string[] {
  const { cells, fields, columns } = image;
  const start = (row - 1) * columns;
  // Cells before the first attribute belong to the last field, which is where an index of -1 leads.
  let index = fields.findLastIndex((field) => offsetOf(image, field) < start);
  return cells.slice(start, start + columns).map((cell, at) => {
    const next = fields[index + 1];
    const isAttribute = next?.row === row && next.column === at + 1;
    if (isAttribute) index++;
    return !isAttribute && fields.at(index)?.protected === false ? INPUT : cellText(cell);
  });
}

function phrasesOf(cells: readonly string[]): Phrase[] {
  return new ScreenText(cells).findAll(PHRASE).flatMap(({ start, end }) => {
    const own = cells.slice(start, end);
    const isText = (cell: string): boolean => cell !== '' && !LEADER.test(cell);
    const text = own.slice(own.findIndex(isText), own.findLastIndex(isText) + 1).join('');
    return /\p{L}/u.test(text) ? [{ text, first: start + 1, last: end }] : [];
  });
}

/** The heading of a column of fields, or a prompt on the row above. */
function phraseAbove(image: ScreenImage, { row, column }: Position): Phrase | undefined {
  for (let above = row - 1, gaps = 0; above >= 1 && gaps < 3; above--) {
    const cells = rowOf(image, above);
    if (cells[column - 1] === INPUT) continue;
    const found = phrasesOf(cells).find(({ first, last }) => first <= column + 1 && last >= column);
    if (found) return found;
    gaps++;
  }
  return undefined;
}

/**
 * What a person would call the input field at this position: the text before it in its row, without leading dots or
 * arrows. Failing that, the heading above it, and then the text after it. Never what an input field holds.
 */
export function labelOf(image: ScreenImage, { row, column }: Position): string | undefined {
  const cells = rowOf(image, row);
  let start = column - 1;
  while (cells[start - 1] === INPUT) start--;
  const before = cells.slice(0, start);
  const previousInput = before.lastIndexOf(INPUT) + 1;
  const phrase =
    phrasesOf(before).findLast(({ first }) => first > previousInput) ??
    phraseAbove(image, { row, column: start + 1 }) ??
    phrasesOf(cells).find(({ first }) => first > column);
  return phrase?.text;
}
