import { charactersOf, naturalWidth, widthOf } from '@greenroom/script';
import type { Popup } from '@greenroom/script';
import type { Position, ScreenSize } from '@greenroom/tn3270';

/** A pop-up in cells. The position is the upper left corner of its border, and the size includes the border. */
export interface PopupBox extends Position {
  readonly width: number;
  readonly height: number;
  /** The wrapped text. It starts one row below the corner and two columns right of it. */
  readonly lines: readonly string[];
  /** The box drawn in characters: `height` rows of `width` cells. */
  readonly drawing: readonly string[];
  /** The whole text as the author wrote it, for screen readers. */
  readonly text: string;
}

/** A 3270 needs these two cells for the window's attribute and for a double-byte character beside it. */
const OFFSET = 2;
/** The border and a blank, on both sides. */
const FRAME_WIDTH = 4;
const FRAME_HEIGHT = 2;

/** Breaks after the last blank that fits or, in a word that is too long and in CJK text, at the edge. */
function wrap(text: string, width: number): string[] {
  const characters = charactersOf(text);
  const lines: string[] = [];
  let start = 0;
  do {
    let end = start;
    for (let used = 0; end < characters.length; end++) {
      used += naturalWidth(characters[end]);
      if (used > width && end > start) break;
    }
    if (end < characters.length && naturalWidth(characters[end]) === 1) {
      const blank = characters.slice(start, end + 1).lastIndexOf(' ');
      if (blank > 0) end = start + blank;
    }
    lines.push(characters.slice(start, end).join('').trimEnd());
    for (start = end; characters[start] === ' ';) start++;
  } while (start < characters.length);
  return lines;
}

/** Moves the box as little as keeps it on the screen. Text that is taller than the screen ends in an ellipsis. */
export function layoutPopup(popup: Popup, { rows, columns }: ScreenSize): PopupBox {
  const wrapped = popup.lines.flatMap((line) => wrap(line, columns - FRAME_WIDTH));
  const mostLines = Math.max(1, rows - FRAME_HEIGHT);
  const lines = wrapped.length > mostLines ? [...wrapped.slice(0, mostLines - 1), '…'] : wrapped;
  const textWidth = Math.max(0, ...lines.map(widthOf));
  const width = textWidth + FRAME_WIDTH;
  const height = lines.length + FRAME_HEIGHT;
  const rule = '─'.repeat(width - 2);
  const framed = lines.map((line) => `│ ${line}${' '.repeat(textWidth - widthOf(line))} │`);
  return {
    row: Math.max(1, Math.min(popup.row, rows - height + 1)),
    column: Math.max(1, Math.min(popup.column + OFFSET, columns - width + 1)),
    width,
    height,
    lines,
    drawing: [`┌${rule}┐`, ...framed, `└${rule}┘`],
    text: popup.lines.join('\n'),
  };
}

/** For running text: the author broke the lines to fit a box. A blank line, an indent or a list keeps its break. */
export const reflowed = (note: string): string =>
  note.replace(/(?<=\S)\n(?=[\p{L}\p{N}])(?!(?:\p{L}|\p{N}+)[.)]\s)/gu, ' ');
