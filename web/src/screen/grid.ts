import type { Position, ScreenSize } from '@greenroom/tn3270';

export interface Box {
  readonly width: number;
  readonly height: number;
}

/** How large a screen is drawn. Lengths are CSS pixels before `scale`, and cells are whole device pixels. */
export interface Grid {
  readonly fontSize: number;
  readonly cell: Box;
  /** What a cell is wider than a character, in device pixels. */
  readonly spacing: number;
  /** Below 1 for a screen too small for whole pixels, which is drawn larger and shrunk. */
  readonly scale: number;
}

/** The width of a character, as a share of the font size. */
export const ADVANCE = 0.6;
/** How far cells may stretch to fill the box before text stops reading as text. */
const LINE_HEIGHT = { least: 1.15, most: 1.6 };
const MOST_SPACING = 0.12;
/** In CSS pixels. With narrower cells, rounding down to whole pixels would waste too much of the box. */
const LEAST_WIDTH = 8;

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
  const room = { width: (box.width * pixelRatio) / columns, height: (box.height * pixelRatio) / rows };
  const widestIn = (height: number): number => (height / LINE_HEIGHT.least) * ADVANCE;
  const scale = Math.min(1, Math.min(room.width, widestIn(room.height)) / Math.ceil(LEAST_WIDTH * pixelRatio));
  const whole = (length: number): number => Math.floor(length + 1e-6);

  const character = whole(Math.min(room.width, widestIn(room.height)) / scale);
  const width = Math.min(whole(room.width / scale), whole(character * (1 + MOST_SPACING)));
  const height = Math.min(whole(room.height / scale), whole((character / ADVANCE) * LINE_HEIGHT.most));
  return {
    // Browsers round a font size down, and over a row that adds up to a pixel or more.
    fontSize: Math.ceil((character / ADVANCE / pixelRatio) * 50 - 1e-6) / 50,
    cell: { width: width / pixelRatio, height: height / pixelRatio },
    spacing: width - character,
    scale,
  };
}
