import { Cell, offsetOf } from './image.ts';
import type { Color, FieldAttributes, Highlight, ScreenImage, Style } from './image.ts';
import { cellText } from './text.ts';

/** How cells look once character, field and default attributes are merged. */
export interface Look {
  readonly color: Color;
  readonly background?: Color;
  readonly highlight?: Highlight;
  readonly bright: boolean;
}

/** Neighbouring cells of one row that look alike. A double-byte character is always a span of its own. */
export interface Span extends Look {
  /** From 1. */
  readonly column: number;
  /** In cells. A double-byte character that is split over two rows has only one. */
  readonly width: number;
  /** Free of control characters. */
  readonly text: string;
  readonly doubleByte: boolean;
}

const PLAIN: Look = { color: 'green', background: undefined, highlight: undefined, bright: false };

/** The four colours that a 3279 gives to fields which name none. */
function baseColor(field: FieldAttributes): Color {
  if (field.display === 'bright') return field.protected ? 'neutral-white' : 'red';
  return field.protected ? 'blue' : 'green';
}

function restyle(look: Look, style: Style): Look {
  return {
    color: style.color ?? look.color,
    background: style.background ?? look.background,
    highlight: style.highlight ?? look.highlight,
    bright: look.bright,
  };
}

function sameLook(a: Look, b: Look): boolean {
  return a.color === b.color && a.background === b.background && a.highlight === b.highlight && a.bright === b.bright;
}

function cellLooks(image: ScreenImage): Look[] {
  const looks = new Array<Look>(image.cells.length).fill(PLAIN);
  image.fields.forEach((field, index) => {
    const look = restyle({ color: baseColor(field), bright: field.display === 'bright' }, field);
    const start = offsetOf(image, field);
    const end = offsetOf(image, image.fields[(index + 1) % image.fields.length]);
    if (start < end) looks.fill(look, start + 1, end);
    else looks.fill(look, start + 1).fill(look, 0, end);
    // An attribute's cell is never underscored or reversed.
    looks[start] = { ...look, highlight: undefined };
  });
  for (const run of image.styles) {
    const start = offsetOf(image, run);
    const end = Math.min(start + run.length, looks.length);
    for (let offset = start; offset < end; offset++) looks[offset] = restyle(looks[offset], run);
  }
  return looks;
}

/** What to draw, one list of spans a row. The spans of a row cover all of its cells. */
export function spansOf(image: ScreenImage): Span[][] {
  const { cells, columns } = image;
  const looks = cellLooks(image);
  const startsWide = (offset: number): boolean => cells[(offset + 1) % cells.length] === Cell.rightHalf;
  return Array.from({ length: image.rows }, (_, row) => {
    const spans: Span[] = [];
    const rowEnd = (row + 1) * columns;
    for (let start = row * columns, end: number; start < rowEnd; start = end) {
      const doubleByte = startsWide(start);
      let text = cellText(cells[start]) || ' ';
      end = Math.min(start + (doubleByte ? 2 : 1), rowEnd);
      while (!doubleByte && end < rowEnd && !startsWide(end) && sameLook(looks[start], looks[end])) {
        text += cellText(cells[end++]);
      }
      spans.push({ ...looks[start], column: (start % columns) + 1, width: end - start, text, doubleByte });
    }
    return spans;
  });
}
