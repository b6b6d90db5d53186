import { offsetOf, positionOf } from '@greenroom/tn3270';
import type { Position, ScreenSize } from '@greenroom/tn3270';

/** Splits a run of cells into one piece for each row, for `Cells`. The run may wrap from the last cell to the first. */
export function rowPieces(size: ScreenSize, start: Position, length: number): (Position & { width: number })[] {
  const pieces = [];
  for (let done = 0; done < length;) {
    const position = positionOf(size, offsetOf(size, start) + done);
    const width = Math.min(length - done, size.columns - position.column + 1);
    pieces.push({ ...position, width });
    done += width;
  }
  return pieces;
}
