import { cellText, offsetOf } from '@greenroom/tn3270';
import type { Position, ScreenImage, ScreenSize } from '@greenroom/tn3270';

/** From where it was begun to where it was dragged, both cells included. */
export interface Selection {
  readonly anchor: Position;
  readonly head: Position;
}

/** The selected cells of one row. */
export interface Strip extends Position {
  readonly width: number;
}

/** A rectangle, or with `stream` all cells between the two ends in reading order. */
export function stripsOf(size: ScreenSize, { anchor, head }: Selection, stream: boolean): Strip[] {
  const [first, last] = [anchor, head].sort((a, b) => offsetOf(size, a) - offsetOf(size, b));
  const strips: Strip[] = [];
  for (let row = first.row; row <= Math.min(last.row, size.rows); row++) {
    const ends = [
      !stream || row === first.row ? first.column : 1,
      !stream || row === last.row ? last.column : Infinity,
    ];
    const column = Math.min(...ends);
    const width = Math.min(Math.max(...ends), size.columns) - column + 1;
    if (width > 0) strips.push({ row, column, width });
  }
  return strips;
}

export const wholeScreen = ({ rows, columns }: ScreenSize): Selection => ({
  anchor: { row: 1, column: 1 },
  head: { row: rows, column: columns },
});

/** The run of cells without a blank that this one is in. */
export function wordAt(image: ScreenImage, { row, column }: Position): Selection | undefined {
  const inWord = (at: number): boolean =>
    at >= 1 && at <= image.columns && cellText(image.cells[offsetOf(image, { row, column: at })]) !== ' ';
  if (!inWord(column)) return undefined;
  let [left, right] = [column, column];
  while (inWord(left - 1)) left--;
  while (inWord(right + 1)) right++;
  return { anchor: { row, column: left }, head: { row, column: right } };
}
