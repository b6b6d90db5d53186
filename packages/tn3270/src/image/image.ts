/** A place on the screen. Rows and columns count from 1. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface ScreenSize {
  readonly rows: number;
  readonly columns: number;
}

/** In the order of their attribute values, 0xF0 to 0xFF. */
export const COLORS = [
  'neutral-black',
  'blue',
  'red',
  'pink',
  'green',
  'turquoise',
  'yellow',
  'neutral-white',
  'black',
  'deep-blue',
  'orange',
  'purple',
  'pale-green',
  'pale-turquoise',
  'grey',
  'white',
] as const;
export type Color = (typeof COLORS)[number];

/** In the order of their attribute bits: 0xF1, 0xF2, 0xF4, 0xF8. */
export const HIGHLIGHTS = ['blink', 'reverse', 'underscore', 'intensify'] as const;
export type Highlight = (typeof HIGHLIGHTS)[number];

/** Extended attributes. What a character leaves out it takes from its field. */
export interface Style {
  readonly color?: Color;
  readonly background?: Color;
  readonly highlight?: Highlight;
  readonly charset?: 'apl' | 'dbcs';
}

/** 'selectable' is normal intensity that Cursor Select can pick. A 'bright' field can be picked too. */
export type Display = 'normal' | 'selectable' | 'bright' | 'hidden';

export interface FieldAttributes extends Style {
  readonly protected: boolean;
  /** On a protected field this means auto-skip. */
  readonly numeric: boolean;
  readonly display: Display;
  /** The modified data tag (MDT). */
  readonly modified: boolean;
  /** The operator may mix double-byte text, between Shift Out and Shift In, into this field. */
  readonly mixedInput?: boolean;
}

/** A field attribute and the cell that it takes. Its field starts in the next cell and runs to the next attribute. */
export interface FieldStart extends Position, FieldAttributes {}

/** Cells that carry character attributes of their own. A run may go on past the end of its row. */
export interface StyleRun extends Position, Style {
  readonly length: number;
}

/** What a cell holds when it holds no graphic. */
export const Cell = {
  /** Also what a field attribute's cell and every cell of a hidden field hold. */
  null: '\0',
  shiftOut: '\x0e',
  shiftIn: '\x0f',
  dup: '\x1c',
  fieldMark: '\x1e',
  /** The second cell of a double-byte character. The first may be at the end of the row above. */
  rightHalf: '',
} as const;

/**
 * A screen at one moment, in Unicode and free of any code page. Live terminals, scripts and demos all show these.
 * It never holds the content of a hidden field.
 */
export interface ScreenImage extends ScreenSize {
  /** One entry a cell, row after row: a graphic, or one of `Cell`. */
  readonly cells: readonly string[];
  /** In screen order. None on an unformatted screen. */
  readonly fields: readonly FieldStart[];
  /** In screen order, without overlap. */
  readonly styles: readonly StyleRun[];
  readonly cursor?: Position;
}

/** The index of a position in `ScreenImage.cells`. */
export function offsetOf({ columns }: ScreenSize, { row, column }: Position): number {
  return (row - 1) * columns + column - 1;
}

/** The position of an index in `ScreenImage.cells`. Past the last cell it wraps to the first, as a 3270 does. */
export function positionOf({ rows, columns }: ScreenSize, offset: number): Position {
  return { row: (Math.floor(offset / columns) % rows) + 1, column: (offset % columns) + 1 };
}

/** Compares two positions for sorting. It is 0 where they are the same. */
export const inScreenOrder = (a: Position, b: Position): number => a.row - b.row || a.column - b.column;

export function isOnScreen({ rows, columns }: ScreenSize, { row, column }: Position): boolean {
  return (
    Number.isInteger(row) && Number.isInteger(column) && row >= 1 && row <= rows && column >= 1 && column <= columns
  );
}

export function assertOnScreen(size: ScreenSize, position: Position): void {
  if (isOnScreen(size, position)) return;
  throw new RangeError(
    `Row ${position.row}, column ${position.column} is outside the ${size.rows}x${size.columns} screen.`,
  );
}
