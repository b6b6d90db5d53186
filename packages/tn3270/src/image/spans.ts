import { Cell, offsetOf } from './image.ts';
import type { Color, FieldAttributes, Highlight, ScreenImage, Style } from './image.ts';
import { cellText } from './text.ts';

/** How cells look once character, field and default attributes are merged. */
export interface Appearance {
  readonly color: Color;
  readonly background?: Color;
  readonly highlight?: Highlight;
  readonly bright: boolean;
}

/** Neighbouring cells of one row that look alike. A double-byte character is always a span of its own. */
export interface Span extends Appearance {
  /** From 1. */
  readonly column: number;
  /** In cells. A double-byte character that is split over two rows has only one. */
  readonly width: number;
  /** Free of control characters. */
  readonly text: string;
  readonly doubleByte: boolean;
}

const PLAIN: Appearance = { color: 'green', background: undefined, highlight: undefined, bright: false };

/** The four colours that a 3279 gives to fields which name none. */
function baseColor(field: FieldAttributes): Color {
  if (field.display === 'bright') return field.protected ? 'neutral-white' : 'red';
  return field.protected ? 'blue' : 'green';
}

function restyle(appearance: Appearance, style: Style): Appearance {
  return {
    color: style.color ?? appearance.color,
    background: style.background ?? appearance.background,
    highlight: style.highlight ?? appearance.highlight,
    bright: appearance.bright,
  };
}

function sameAppearance(a: Appearance, b: Appearance): boolean {
  return a.color === b.color && a.background === b.background && a.highlight === b.highlight && a.bright === b.bright;
}

function cellAppearances(image: ScreenImage): Appearance[] {
  const appearances = new Array<Appearance>(image.cells.length).fill(PLAIN);
  image.fields.forEach((field, index) => {
    const appearance = restyle({ color: baseColor(field), bright: field.display === 'bright' }, field);
    const start = offsetOf(image, field);
    const end = offsetOf(image, image.fields[(index + 1) % image.fields.length]);
    if (start < end) appearances.fill(appearance, start + 1, end);
    else appearances.fill(appearance, start + 1).fill(appearance, 0, end);
    // An attribute's cell is never underscored or reversed.
    appearances[start] = { ...appearance, highlight: undefined };
  });
  for (const run of image.styles) {
    const start = offsetOf(image, run);
    const end = Math.min(start + run.length, appearances.length);
    for (let offset = start; offset < end; offset++) appearances[offset] = restyle(appearances[offset], run);
  }
  return appearances;
}

/** What to draw, one list of spans a row. The spans of a row cover all of its cells. */
export function spansOf(image: ScreenImage): Span[][] {
  const { cells, columns } = image;
  const appearances = cellAppearances(image);
  const startsWide = (offset: number): boolean => cells[(offset + 1) % cells.length] === Cell.rightHalf;
  return Array.from({ length: image.rows }, (_, row) => {
    const spans: Span[] = [];
    const rowEnd = (row + 1) * columns;
    for (let start = row * columns, end: number; start < rowEnd; start = end) {
      const doubleByte = startsWide(start);
      let text = cellText(cells[start]) || ' ';
      end = Math.min(start + (doubleByte ? 2 : 1), rowEnd);
      while (!doubleByte && end < rowEnd && !startsWide(end) && sameAppearance(appearances[start], appearances[end])) {
        text += cellText(cells[end++]);
      }
      spans.push({ ...appearances[start], column: (start % columns) + 1, width: end - start, text, doubleByte });
    }
    return spans;
  });
}
