/** Whether the host has come back to a screen, and what it says there. */
import { Cell, fieldAt, linesOf, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import { inputFieldsOf, offsetsOf } from '../image/input-places.ts';
import { differencesOf } from '../match/compare.ts';
import { DATES_AND_TIMES } from '../match/masks.ts';
import type { CellRange, Output } from '../model.ts';

export interface Return {
  /** What the later screen says and the first does not. Empty if there is nothing. */
  readonly message: string;
  /** The message is worded as an error. */
  readonly isError: boolean;
  readonly showsRed: boolean;
}

/** A short and a long message, or a new message and an old one that has gone. */
const MOST_MESSAGE_ROWS = 2;
const ERROR_ID = /\b[A-Z]{2,}\d{3,}E\b/;
const ERROR_WORDS = /\b(?:error|invalid|incorrect|unknown|required|must|not (?:valid|found|active|allowed|on file))\b/i;

const inputLayout = (screen: ScreenImage): string =>
  inputFieldsOf(screen)
    .map(({ row, column, length, display }) => [row, column, length, display === 'hidden'])
    .join(' ');

/** On a screen without fields, only `typed` tells where its inputs are. */
function withoutInputs(screen: ScreenImage, typed: readonly CellRange[]): ScreenImage {
  const cells = [...screen.cells];
  for (const field of inputFieldsOf(screen)) for (const offset of offsetsOf(screen, field)) cells[offset] = Cell.null;
  for (const range of typed) cells.fill(Cell.null, offsetOf(screen, range), offsetOf(screen, range) + range.length);
  return { ...screen, cells };
}

function isRed(screen: ScreenImage, position: Position): boolean {
  const offset = offsetOf(screen, position);
  const run = screen.styles.find(
    (each) => offsetOf(screen, each) <= offset && offset < offsetOf(screen, each) + each.length,
  );
  return (run?.color ?? fieldAt(screen, positionOf(screen, offset))?.color) === 'red';
}

const wording = (line: string): string => line.replace(/\P{L}/gu, '');

/**
 * Undefined unless `later` is the screen of `first` again. It may differ in what its input fields hold, in dates, times
 * and values that change, and in its messages. Another page of a list, or another record, is another screen.
 */
export function returnTo(first: Output, later: ScreenImage, typed: readonly CellRange[]): Return | undefined {
  const { screen, masks } = first;
  if (screen.rows !== later.rows || screen.columns !== later.columns) return undefined;
  if (inputLayout(screen) !== inputLayout(later)) return undefined;
  const [was, is] = [screen, later].map((each) => withoutInputs(each, screen.fields.length > 0 ? [] : typed));
  const differences = differencesOf({ screen: was, masks }, is, { patterns: DATES_AND_TIMES });
  const rows = [...new Set(differences.map(({ row }) => row - 1))];
  const [before, after] = [was, is].map((each) => linesOf(each).map((line) => line.trim()));
  const replaced = rows.filter((row) => before[row] && after[row]);
  const hasOtherData = replaced.length > 1 || replaced.some((row) => wording(before[row]) === wording(after[row]));
  // With fewer, as on a screen of one line, there is nothing to know the screen by.
  const keptRows = before.filter((line, row) => line && !rows.includes(row)).length;
  if (rows.length > MOST_MESSAGE_ROWS || hasOtherData || keptRows < Math.max(1, replaced.length * 2)) return undefined;
  const message = rows
    .map((row) => after[row].replace(/\s+/g, ' '))
    .join(' ')
    .trim();
  const showsRed = differences.some((difference) => after[difference.row - 1] && isRed(later, difference));
  return { message, showsRed, isError: ERROR_ID.test(message) || ERROR_WORDS.test(message) };
}
