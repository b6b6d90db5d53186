import { charactersOf, naturalWidth } from '@greenroom/script';
import type { CellRange } from '@greenroom/script';
import { offsetOf, spansOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { foregroundOf, isBold, backgroundOf, visibleText } from '@greenroom/tn3270/drawing';
import type { Cut } from '../cut/clipboard.ts';
import { layoutPopup } from '../popup-layout.ts';
import type { PopupBox } from '../popup-layout.ts';
import type { Paint } from './palette.ts';

export interface GlyphStyle {
  readonly ink: Paint;
  readonly paper?: Paint;
  readonly bold?: boolean;
  readonly underline?: boolean;
}

/** One character, or in a run several, safe to print. */
export interface Glyph {
  readonly text: string;
  /** In cells. */
  readonly width: number;
  readonly style: GlyphStyle;
}

export interface Picture extends Cut {
  /** Cells to highlight. */
  readonly marked?: readonly CellRange[];
}

/** One entry a cell. The second cell of a wide glyph has none. */
type Grid = (Glyph | undefined)[];

const HIGHLIGHT: GlyphStyle = { ink: 'on-popup', paper: 'popup' };

/** What every monospaced font draws in exactly one cell. */
export const isPlain = (text: string): boolean => /^[ -~\xa1-\u017f]+$/.test(text);

const sameStyle = (a: GlyphStyle, b: GlyphStyle): boolean =>
  a.ink === b.ink && a.paper === b.paper && a.bold === b.bold && a.underline === b.underline;

function gridOf(screen: ScreenImage): Grid {
  const grid: Grid = [];
  for (const span of spansOf(screen).flat()) {
    const style = {
      ink: foregroundOf(span),
      paper: backgroundOf(span),
      bold: isBold(span),
      underline: span.highlight === 'underscore',
    };
    const width = span.doubleByte ? span.width : 1;
    for (let used = 0; used < span.width; used += width) {
      const cell = screen.cells[grid.length];
      grid.push({ text: isPlain(cell) ? cell : visibleText(cell), width, style });
      if (width === 2) grid.push(undefined);
    }
  }
  return grid;
}

/** A wide glyph that loses one of its cells leaves a blank in the other. */
function put(grid: Grid, offset: number, glyph: Glyph): void {
  const end = offset + glyph.width;
  for (const edge of [offset, end]) {
    const split = grid[edge - 1];
    if (split?.width === 2) grid.fill({ ...split, text: ' ', width: 1 }, edge - 1, edge + 1);
  }
  grid.fill(undefined, offset, end)[offset] = glyph;
}

function drawPopup(grid: Grid, screen: ScreenImage, { row, column, drawing }: PopupBox): void {
  drawing.slice(0, screen.rows - row + 1).forEach((line, index) => {
    let offset = offsetOf(screen, { row: row + index, column });
    for (const character of charactersOf(line)) {
      const width = naturalWidth(character);
      if (offset + width > (row + index) * screen.columns) return;
      put(grid, offset, { text: visibleText(character), width, style: HIGHLIGHT });
      offset += width;
    }
  });
}

/** What every format draws: one list a row, which covers all of its cells. */
export function glyphsOf({ screen, popups = [], marked = [] }: Picture): Glyph[][] {
  const grid = gridOf(screen);
  for (const range of marked) {
    for (let index = 0; index < range.length; index++) {
      const offset = (offsetOf(screen, range) + index) % grid.length;
      const glyph = grid[offset];
      if (glyph) grid[offset] = { ...glyph, style: { ...glyph.style, ...HIGHLIGHT, bold: true } };
    }
  }
  for (const popup of popups) drawPopup(grid, screen, layoutPopup(popup, screen));
  return Array.from({ length: screen.rows }, (_, row) =>
    grid.slice(row * screen.columns, (row + 1) * screen.columns).filter((glyph) => glyph !== undefined),
  );
}

/** Joins neighbours of one style that take a cell each and pass `joins`. */
export function runsOf(row: readonly Glyph[], joins: (text: string) => boolean): Glyph[] {
  const runs: Glyph[] = [];
  let open: Glyph | undefined;
  for (const glyph of row) {
    const joinable = glyph.width === 1 && joins(glyph.text);
    if (open && joinable && sameStyle(open.style, glyph.style)) {
      open = runs[runs.length - 1] = { ...open, text: open.text + glyph.text, width: open.width + 1 };
    } else {
      runs.push(glyph);
      open = joinable ? glyph : undefined;
    }
  }
  return runs;
}
