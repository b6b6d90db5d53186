import { Cell, offsetOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';

type Layout = Pick<ScreenImage, 'rows' | 'columns' | 'fields'>;

/** 1 for each cell that holds a null whatever a script says: field attributes, and the cells of hidden fields. */
export function reservedCells(layout: Layout): Uint8Array {
  const { fields } = layout;
  const reserved = new Uint8Array(layout.rows * layout.columns);
  fields.forEach((field, index) => {
    const start = offsetOf(layout, field);
    const end = field.display === 'hidden' ? offsetOf(layout, fields[(index + 1) % fields.length]) : start + 1;
    if (start < end) reserved.fill(1, start, end);
    else reserved.fill(1, start).fill(1, 0, end);
  });
  return reserved;
}

/**
 * Row text cannot tell a blank from a null. Where no record does, an empty cell is a blank if text follows it in the
 * same row and field, which is how most hosts write.
 */
export function withUsualGaps(cells: readonly string[], columns: number, reserved: Uint8Array): string[] {
  const result = [...cells];
  let textFollows = false;
  for (let offset = cells.length - 1; offset >= 0; offset--) {
    if (reserved[offset] || offset % columns === columns - 1) textFollows = false;
    if (reserved[offset]) result[offset] = Cell.null;
    else if (isGap(cells[offset])) result[offset] = textFollows ? ' ' : Cell.null;
    else textFollows = true;
  }
  return result;
}

export const isGap = (cell: string): boolean => cell === ' ' || cell === Cell.null;
