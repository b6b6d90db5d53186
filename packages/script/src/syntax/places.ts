import { offsetOf, positionOf } from '@greenroom/tn3270';
import type { Position, ScreenSize } from '@greenroom/tn3270';
import { LIMITS } from '../model.ts';
import type { CellRange } from '../model.ts';
import { BadValue, excerpt } from '../problem.ts';

/** A range as a record gives it, both ends included. Its length is known only once the screen's size is. */
export interface Extent {
  readonly from: Position;
  readonly to: Position;
}

export const DEFAULT_SIZE: ScreenSize = { rows: 24, columns: 80 };

/** Orders positions on a screen of any size. */
export const rankOf = ({ row, column }: Position): number => row * 1e6 + column;

export function parsePosition(text: string): Position {
  const match = /^(\d{1,5})\s*,\s*(\d{1,5})$/.exec(text.trim());
  if (!match) throw new BadValue(`${excerpt(text)} is not a position.`, 'Write the row and the column, as 4,18.');
  const position = { row: Number(match[1]), column: Number(match[2]) };
  if (position.row > 0 && position.column > 0) return position;
  throw new BadValue(`There is no position ${formatPosition(position)}.`, 'Count rows and columns from 1.');
}

export const formatPosition = ({ row, column }: Position): string => `${row},${column}`;

function parseExtent(text: string): Extent {
  const dash = text.indexOf('-');
  const from = parsePosition(dash < 0 ? text : text.slice(0, dash));
  const to = dash < 0 ? from : parsePosition(text.slice(dash + 1));
  if (rankOf(from) <= rankOf(to)) return { from, to };
  throw new BadValue(`The range ${text} ends before it starts.`, 'Write its first cell first.');
}

/** Splits `4,18 5,1-5,20 RED` into its places and its words, which come back in upper case. */
export function parsePlaces(value: string): { extents: Extent[]; words: string[] } {
  const tokens = value
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?([,-]) ?/g, '$1')
    .split(' ');
  const extents = tokens.filter((token) => /^\d/.test(token)).map(parseExtent);
  if (extents.length === 0) throw new BadValue('The record names no cell.', 'Add a row and a column, as 4,18.');
  return { extents, words: tokens.filter((token) => /^\D/.test(token)).map((word) => word.toUpperCase()) };
}

export function rangeOf(size: ScreenSize, { from, to }: Extent): CellRange {
  return { row: from.row, column: from.column, length: offsetOf(size, to) - offsetOf(size, from) + 1 };
}

export function formatRange(size: ScreenSize, range: CellRange): string {
  const first = offsetOf(size, range);
  const last = Math.min(first + range.length, size.rows * size.columns) - 1;
  return last > first ? `${formatPosition(range)}-${formatPosition(positionOf(size, last))}` : formatPosition(range);
}

export function parseSize(value: string): ScreenSize {
  const match = /^(\d{1,5})\s*[x,]\s*(\d{1,5})$/i.exec(value.trim());
  const size = { rows: Number(match?.[1]), columns: Number(match?.[2]) };
  if (size.rows > 0 && size.columns > 0) return withinCellLimit(size);
  throw new BadValue(`${excerpt(value)} is not a screen size.`, 'Write the rows and the columns, as 27x132.');
}

export function withinCellLimit(size: ScreenSize): ScreenSize {
  if (size.rows * size.columns <= LIMITS.cells) return size;
  const cause = `A screen of ${formatSize(size)} is larger than the limit of ${LIMITS.cells} cells.`;
  throw new BadValue(cause, 'Use fewer or shorter rows.');
}

export const formatSize = ({ rows, columns }: ScreenSize): string => `${rows}x${columns}`;
