import { Cell, cellText, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { isGap, reservedCells, withUsualGaps } from '../image/gaps.ts';
import type { CellRange } from '../model.ts';
import { charactersOf, formatCellName, isCharacter, naturalWidth, UNPRINTABLE } from '../syntax/characters.ts';

/** Cells, and the word that a `<CELLS>` record has for them. */
export interface NamedRange extends CellRange {
  readonly word: string;
}

/** Whether row text gives this cell back as it is, and not joined to its neighbour or split in two. */
function survivesInRow(cell: string): boolean {
  if (!isCharacter(cell) || UNPRINTABLE.test(cell)) return false;
  const [, alone] = charactersOf(`-${cell}`);
  return alone === cell;
}

/** Joins neighbours of one word into ranges. A range reaches over cells for which `mayCross` is true. */
function rangesOf(
  screen: ScreenImage,
  words: readonly (string | undefined)[],
  mayCross: (offset: number, word: string) => boolean = () => false,
): NamedRange[] {
  const ranges: NamedRange[] = [];
  for (let first = 0; first < words.length; first++) {
    const word = words[first];
    if (word === undefined) continue;
    let last = first;
    for (let next = first + 1; next < words.length && (words[next] === word || mayCross(next, word)); next++) {
      if (words[next] === word) last = next;
    }
    ranges.push({ ...positionOf(screen, first), length: last - first + 1, word });
    first = last;
  }
  return ranges;
}

/** Splits a screen's cells into the text of its rows and the ranges that say what that text cannot. */
export function describeCells(screen: ScreenImage): { rows: string[]; ranges: NamedRange[] } {
  const { columns } = screen;
  const reserved = reservedCells(screen);
  const cells = screen.cells.map((cell, offset) => (reserved[offset] ? Cell.null : cell));
  const isWide = (offset: number): boolean =>
    isCharacter(cells.at(offset)!) && cells[(offset + 1) % cells.length] === Cell.rightHalf;

  const shown = new Array<string>(cells.length).fill(' ');
  const contents = new Array<string | undefined>(cells.length);
  const widths = new Array<string | undefined>(cells.length);
  let textFollows = false;
  for (let offset = cells.length - 1; offset >= 0; offset--) {
    const cell = cells[offset];
    const endsRow = offset % columns === columns - 1;
    if (endsRow) textFollows = false;
    if (isGap(cell) || (cell === Cell.rightHalf && isWide(offset - 1))) continue;
    const width = isWide(offset) ? 2 : 1;
    if (isCharacter(cell) && width !== naturalWidth(cell)) {
      widths.fill(width === 2 ? 'WIDE' : 'NARROW', offset, offset + width);
    }
    // A no-break or double-byte space at the end of a line would be lost with the trailing blanks.
    if (survivesInRow(cell) && (textFollows || cell.trimEnd() === cell)) {
      shown[offset] = cell;
      if (width === 2 && !endsRow) shown[offset + 1] = '';
      textFollows = true;
    } else {
      contents.fill(formatCellName(cell), offset, offset + width);
      if (cell === Cell.dup || cell === Cell.fieldMark) shown[offset] = cellText(cell);
    }
  }

  const usual = withUsualGaps(cells, columns, reserved);
  const gaps = cells.map((cell, offset) => (cell === usual[offset] ? undefined : formatCellName(cell)));
  const agrees = (offset: number, word: string): boolean =>
    reserved[offset] === 1 || !isGap(cells[offset]) || formatCellName(cells[offset]) === word;
  const rowText = (_: unknown, row: number): string => shown.slice(row * columns, (row + 1) * columns).join('');
  return {
    rows: Array.from({ length: screen.rows }, rowText).map((text) => text.trimEnd()),
    ranges: [...rangesOf(screen, contents), ...rangesOf(screen, widths), ...rangesOf(screen, gaps, agrees)],
  };
}
