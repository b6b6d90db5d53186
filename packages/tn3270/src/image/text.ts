import { Cell, offsetOf, positionOf } from './image.ts';
import type { FieldAttributes, Position, ScreenImage } from './image.ts';

/** A field and its content. The position is that of its first character, the cell after the attribute. */
export interface Field extends Position, FieldAttributes {
  /** In cells, without the attribute. */
  readonly length: number;
  /** Without the nulls at its end. Always empty for a hidden field. */
  readonly text: string;
}

/** How a cell reads: controls are blanks, except for the marks that a 3270 shows for Dup and Field Mark. */
export function cellText(cell: string): string {
  if (cell >= ' ' || cell === Cell.rightHalf) return cell;
  if (cell === Cell.dup) return '*';
  return cell === Cell.fieldMark ? ';' : ' ';
}

/** The text of `length` cells, going on over the ends of rows and of the screen. */
export function textAt(image: ScreenImage, start: Position, length: number): string {
  const first = offsetOf(image, start);
  let text = '';
  for (let index = 0; index < length; index++) text += cellText(image.cells[(first + index) % image.cells.length]);
  return text;
}

const SPACE = 0x20;

/** The text of these cells if each is one code unit, as most are. It is the fast path for automation. */
export function simpleText(cells: readonly string[], start: number, end: number): string | undefined {
  const codes = new Array<number>(end - start);
  for (let index = start; index < end; index++) {
    const cell = cells[index];
    if (cell.length !== 1) return undefined;
    const code = cell.charCodeAt(0);
    codes[index - start] = code >= SPACE ? code : code === 0 ? SPACE : cellText(cell).charCodeAt(0);
  }
  return String.fromCharCode.apply(null, codes);
}

/** One string a row. A double-byte character is one character for its two cells. */
export function linesOf(image: ScreenImage): string[] {
  const { rows, columns, cells } = image;
  return Array.from({ length: rows }, (_, index) => {
    const start = index * columns;
    // The second half of a character split over two rows keeps its column, as a blank.
    const lead = cells[start] === Cell.rightHalf ? ' ' : '';
    return simpleText(cells, start, start + columns) ?? lead + textAt(image, { row: index + 1, column: 1 }, columns);
  });
}

function fieldOf(image: ScreenImage, index: number): Field {
  const { cells, fields } = image;
  const first = offsetOf(image, fields[index]) + 1;
  const next = offsetOf(image, fields[(index + 1) % fields.length]);
  const length = (next - first + cells.length) % cells.length;
  let used = length;
  while (used > 0 && cells[(first + used - 1) % cells.length] === Cell.null) used--;
  const position = positionOf(image, first);
  // A literal that spreads and then adds keys is several times slower in Node 20.
  return Object.assign({}, fields[index], position, { length, text: textAt(image, position, used) });
}

export function fieldsOf(image: ScreenImage): Field[] {
  return image.fields.map((_, index) => fieldOf(image, index));
}

/** The field that a cell belongs to, its attribute's cell included. Undefined on an unformatted screen. */
export function fieldAt(image: ScreenImage, position: Position): Field | undefined {
  const { fields } = image;
  if (fields.length === 0) return undefined;
  const offset = offsetOf(image, position);
  const index = fields.findLastIndex((field) => offsetOf(image, field) <= offset);
  // Cells before the first attribute belong to the last field.
  return fieldOf(image, index < 0 ? fields.length - 1 : index);
}
