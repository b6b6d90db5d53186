import type { Position, ScreenSize } from '@greenroom/tn3270';

export interface Box {
  readonly width: number;
  readonly height: number;
}

/** How large a screen is drawn. Lengths are CSS pixels before `scale`, and cells are whole device pixels. */
export interface Grid {
  readonly fontSize: number;
  readonly cell: Box;
  /** How much wider a cell is than a character, in device pixels. */
  readonly spacing: number;
  /** Below 1 for a screen too small for whole pixels, which is drawn larger and shrunk. */
  readonly scale: number;
}

/** The width of a character, as a share of the font size. */
export const ADVANCE = 0.6;
/** How far cells may stretch to fill the box while the text stays easy to read. */
const LINE_HEIGHT = { min: 1.15, max: 1.6 };
const MAX_SPACING = 0.12;
/** In CSS pixels. With narrower cells, rounding down to whole pixels would waste too much of the box. */
const MIN_CELL_WIDTH = 8;

/** The cell under the pointer, or the nearest one. `area` covers the screen. */
export function cellUnder({ clientX, clientY }: MouseEvent, area: Element, size: ScreenSize): Position {
  const { left, top, width, height } = area.getBoundingClientRect();
  const row = Math.floor(((clientY - top) / height) * size.rows) + 1;
  return nearestCell(size, row, Math.floor(((clientX - left) / width) * size.columns) + 1);
}

export const nearestCell = ({ rows, columns }: ScreenSize, row: number, column: number): Position => ({
  row: Math.max(1, Math.min(rows, row)),
  column: Math.max(1, Math.min(columns, column)),
});

/** The part of a box that a screen takes at this font size. */
export function boxAtFont(box: Box, { rows, columns }: ScreenSize, fontSize: number): Box {
  return {
    width: Math.min(box.width, columns * Math.floor(fontSize * ADVANCE)),
    height: Math.min(box.height, rows * fontSize * 1.3),
  };
}

/** The largest grid of this many rows and columns that fits in the box. */
export function fitGrid(box: Box, { rows, columns }: ScreenSize, pixelRatio: number): Grid {
  const perCell = { width: (box.width * pixelRatio) / columns, height: (box.height * pixelRatio) / rows };
  const widestIn = (height: number): number => (height / LINE_HEIGHT.min) * ADVANCE;
  const scale = Math.min(1, Math.min(perCell.width, widestIn(perCell.height)) / Math.ceil(MIN_CELL_WIDTH * pixelRatio));
  const roundDown = (length: number): number => Math.floor(length + 1e-6);

  const character = roundDown(Math.min(perCell.width, widestIn(perCell.height)) / scale);
  const width = Math.min(roundDown(perCell.width / scale), roundDown(character * (1 + MAX_SPACING)));
  const height = Math.min(roundDown(perCell.height / scale), roundDown((character / ADVANCE) * LINE_HEIGHT.max));
  return {
    // Browsers round a font size down, and over a row that adds up to a pixel or more.
    fontSize: Math.ceil((character / ADVANCE / pixelRatio) * 50 - 1e-6) / 50,
    cell: { width: width / pixelRatio, height: height / pixelRatio },
    spacing: width - character,
    scale,
  };
}
