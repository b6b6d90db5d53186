import { COLORS, spansOf } from '@greenroom/tn3270';
import type { Color, Position, ScreenImage, Span } from '@greenroom/tn3270';
import { foregroundOf, isBold, isShape, backgroundOf, visibleText } from '@greenroom/tn3270/drawing';

/** A character that we draw ourselves. xterm.js gets a blank in its place. */
export interface Shape extends Position {
  readonly character: string;
  readonly width: number;
  readonly color: Color;
  readonly blink: boolean;
}

/** A screen, ready to paint. */
export interface Picture {
  /** What to write to xterm.js for each row. Every escape sequence in it is ours. */
  readonly rows: readonly string[];
  /** Lines and blocks. */
  readonly shapes: readonly Shape[];
  /** Double-byte characters that are split over two rows. Each is drawn whole in its first cell, at half its width. */
  readonly squeezed: readonly Shape[];
}

const CSI = '\x1b[';

/**
 * An escape sequence of our own, since the host decides what is wide and Unicode does not. With 1 or 2, the text that
 * follows is one character of that many cells. With 0, each code point takes one cell.
 */
export const CELL_WIDTH = { prefix: '?', final: 'w' };
const cellWidth = (cells: number): string => `${CSI}${CELL_WIDTH.prefix}${cells}${CELL_WIDTH.final}`;

const PRINTABLE_ASCII = /^[ -~]*$/;

/** Colours are palette entries, which palette.css maps to the theme. Italic means blink, which xterm.js lacks. */
function attributesOf(span: Span): string {
  const background = backgroundOf(span);
  let codes = `0;38;5;${COLORS.indexOf(foregroundOf(span))}`;
  if (background) codes += `;48;5;${COLORS.indexOf(background)}`;
  if (isBold(span)) codes += ';1';
  if (span.highlight === 'blink') codes += ';3';
  if (span.highlight === 'underscore') codes += ';4';
  return `${CSI}${codes}m`;
}

export function pictureOf(image: ScreenImage): Picture {
  const shapes: Shape[] = [];
  const squeezed: Shape[] = [];

  function characterAt(row: number, column: number, width: number, span: Span): string {
    const character = visibleText(image.cells[(row - 1) * image.columns + column - 1]);
    if (isShape(character) || (span.doubleByte && width === 1)) {
      const drawn = isShape(character) ? shapes : squeezed;
      drawn.push({ row, column, width, character, color: foregroundOf(span), blink: span.highlight === 'blink' });
      return ' '.repeat(width);
    }
    return width === 1 && character.length === 1 ? character : cellWidth(width) + character + cellWidth(0);
  }

  function textOf(row: number, span: Span): string {
    if (span.doubleByte) return characterAt(row, span.column, span.width, span);
    if (span.text.length === span.width && PRINTABLE_ASCII.test(span.text)) return span.text;
    return Array.from({ length: span.width }, (_, index) => characterAt(row, span.column + index, 1, span)).join('');
  }

  const rows = spansOf(image).map(
    (spans, index) =>
      `${CSI}${index + 1}H` + spans.map((span) => attributesOf(span) + textOf(index + 1, span)).join(''),
  );
  return { rows, shapes, squeezed };
}
