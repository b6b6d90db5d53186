/** Makes any screen of a script into one that can be typed on. */
import { offsetsOf } from '@greenroom/script';
import type { TypedRange } from '@greenroom/script';
import { Cell, fieldAt, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Field, FieldAttributes, Position, ScreenImage, ScreenSize } from '@greenroom/tn3270';
import { DEFAULT_SIZE, isPossibleSize } from '@greenroom/tn3270/wire';

/** A generated field is longer than its answer, so that its length is no hint. */
const GENERATED_LENGTH = 20;
const SPARE_CELLS = 4;

const isEmpty = (cell: string): boolean => cell === Cell.null || cell === ' ';

// Green is what a screen without fields is shown in.
const TEXT: FieldAttributes = { protected: true, numeric: true, display: 'normal', modified: false, color: 'green' };
const INPUT: FieldAttributes = { ...TEXT, protected: false, numeric: false, highlight: 'underscore' };

export function inputFieldAt(screen: ScreenImage, position?: Position): Field | undefined {
  const field = position && fieldAt(screen, position);
  if (!field || field.protected) return undefined;
  const intoField = (offsetOf(screen, position) - offsetOf(screen, field) + screen.cells.length) % screen.cells.length;
  return intoField < field.length ? field : undefined;
}

export const cellsOf = (screen: ScreenImage, field: Field): string[] =>
  offsetsOf(screen, field).map((offset) => screen.cells[offset]);

/** No terminal is smaller than 24x80, though a script's screen may be. */
const terminalSizeOf = ({ rows, columns }: ScreenSize): ScreenSize => ({
  rows: Math.max(rows, DEFAULT_SIZE.rows),
  columns: Math.max(columns, DEFAULT_SIZE.columns),
});

/** A script's screen may also be wider or higher than any terminal. */
export const fitsTerminal = (screen: ScreenSize): boolean => isPossibleSize(terminalSizeOf(screen));

export function atTerminalSize(screen: ScreenImage): ScreenImage {
  const size = terminalSizeOf(screen);
  const cells = new Array<string>(size.rows * size.columns).fill(Cell.null);
  screen.cells.forEach((cell, offset) => (cells[offsetOf(size, positionOf(screen, offset))] = cell));
  return { ...screen, ...size, cells };
}

/** For a screen with no field records: an input field wherever the script types, and all else protected. */
export function withGeneratedFields(screen: ScreenImage, typed: readonly TypedRange[]): ScreenImage {
  const { cells, columns } = screen;
  const ranges = typed.toSorted((a, b) => offsetOf(screen, a) - offsetOf(screen, b));
  const attributes = new Map([[cells.length - 1, TEXT]]);
  let joined = false;
  ranges.forEach((range, index) => {
    const start = offsetOf(screen, range);
    const next = index + 1 < ranges.length ? offsetOf(screen, ranges[index + 1]) : Infinity;
    const before = (start - 1 + cells.length) % cells.length;
    if (!joined) attributes.set(before, range.hidden ? { ...INPUT, display: 'hidden' } : INPUT);
    let end = start + range.length;
    // Texts that touch leave no cell for an attribute between them.
    joined = end >= next;
    const limit = Math.min(Math.max(start + GENERATED_LENGTH, end + SPARE_CELLS), next - 1, range.row * columns - 1);
    // Underscores draw the field. Without them it takes the empty cells, and leaves one before any text.
    const goesOn = (offset: number): boolean =>
      cells[start] === '_' ? cells[offset] === '_' : isEmpty(cells[offset]) && isEmpty(cells[offset + 1]);
    while (end < limit && goesOn(end)) end++;
    if (!joined && end < cells.length) attributes.set(end, TEXT);
  });
  const fields = [...attributes]
    .sort(([a], [b]) => a - b)
    .map(([offset, field]) => ({ ...positionOf(screen, offset), ...field }));
  const formatted = { ...screen, fields };
  const first = inputFieldAt(formatted, screen.cursor) ? undefined : ranges[0];
  return first ? { ...formatted, cursor: { row: first.row, column: first.column } } : formatted;
}
