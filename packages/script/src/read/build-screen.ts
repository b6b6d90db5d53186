import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { FieldStart, ScreenImage } from '@greenroom/tn3270';
import type { OutputRecords } from './output-records.ts';
import { isCharacter } from '../syntax/characters.ts';
import { rangeOf } from '../syntax/places.ts';
import { isGap, reservedCells, withUsualGaps } from '../image/gaps.ts';
import { placeRow, widthAt } from '../image/row-layout.ts';

/** The cells that the rows and the named contents fill. All others are null. */
function writtenCells({ size, rows, widths, contents }: OutputRecords): string[] {
  const cells = new Array<string>(size.rows * size.columns).fill(Cell.null);
  const put = (offset: number, character: string, width: number): void => {
    cells[offset] = character;
    if (width === 2) cells[(offset + 1) % cells.length] = Cell.rightHalf;
  };
  for (const [row, { value }] of rows) {
    for (const { column, character, width } of placeRow(row, value, widths)) {
      put(offsetOf(size, { row, column }), character, width);
    }
  }
  for (const { from, to, value } of contents) {
    for (let offset = offsetOf(size, from), width: number; offset <= offsetOf(size, to); offset += width) {
      width = isCharacter(value) ? widthAt(positionOf(size, offset), value, widths) : 1;
      put(offset, value, width);
    }
  }
  return cells;
}

/**
 * The spread must not come first: V8 would give each field its own hidden class, which slows all code that reads them.
 */
export const fieldStartsOf = ({ fields }: OutputRecords): FieldStart[] =>
  fields.map(({ from: { row, column }, value }) => ({ row, column, ...value }));

export function buildScreen(records: OutputRecords): ScreenImage {
  const { size } = records;
  const fields = fieldStartsOf(records);
  const styles = records.styles.map((mark) => Object.assign(rangeOf(size, mark), mark.value));
  const reserved = reservedCells({ ...size, fields });
  const cells = withUsualGaps(writtenCells(records), size.columns, reserved);
  for (const { from, to, value } of records.gaps) {
    for (let offset = offsetOf(size, from); offset <= offsetOf(size, to); offset++) {
      if (!reserved[offset] && isGap(cells[offset])) cells[offset] = value;
    }
  }
  return { ...size, cells, fields, styles, cursor: records.cursor?.from };
}
