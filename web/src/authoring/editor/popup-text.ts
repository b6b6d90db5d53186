/** Converts a pop-up's text between the paragraphs that the author types and the wrapped lines in the script. */
import { layoutPopup } from '@greenroom/demo';
import { charactersOf, naturalWidth } from '@greenroom/script';
import type { Popup } from '@greenroom/script';
import type { ScreenSize } from '@greenroom/tn3270';

/** In cells. A wider box is hard to read, and covers the fields that it explains. */
const WIDEST = 48;
const NARROWEST = 28;
/** The border and a blank on both sides, and the two cells between a pop-up's position and its box. */
const FRAME = 4;
const OFFSET = 2;
/** A longer text makes the box wider instead. */
const MOST_LINES = 12;

const wrap = (lines: readonly string[], width: number): readonly string[] =>
  layoutPopup({ row: 1, column: 1, lines }, { rows: Infinity, columns: width + FRAME }).lines;

/** The space right of the position, within the limits above, but wide enough for the longest word and existing line. */
function widthFor(popup: Popup, text: string, size: ScreenSize): number {
  const room = size.columns - (popup.column + OFFSET - 1) - FRAME;
  const longestWord = (text.match(/[!-~]+/g) ?? []).reduce((most, word) => Math.max(most, word.length), 0);
  const needs = [NARROWEST, layoutPopup(popup, size).width - FRAME, longestWord, Math.ceil(text.length / MOST_LINES)];
  return Math.min(size.columns - FRAME, Math.max(Math.min(room, WIDEST), ...needs));
}

/** Takes out the line ends that are there only because the box was full. */
export function textOf(popup: Popup, size: ScreenSize): string {
  const width = widthFor(popup, popup.lines.join('\n'), size);
  const endAfter = (line: string, next: string): string => {
    if (!line || !/^[\p{L}\p{N}](?![.)])/u.test(next)) return '\n';
    const gap = naturalWidth(charactersOf(line).at(-1)!) === 2 && !line.includes(' ') ? '' : ' ';
    return wrap([line + gap + next], width)[0] === line ? gap : '\n';
  };
  return popup.lines.map((line, index, all) => (index > 0 ? endAfter(all[index - 1], line) : '') + line).join('');
}

/** The lines that this text makes in this pop-up. None for a blank text. */
export function linesFor(popup: Popup, text: string, size: ScreenSize): readonly string[] {
  if (!text.trim()) return [];
  if (text === textOf(popup, size)) return popup.lines;
  return wrap(text.replace(/^\n+/, '').trimEnd().split('\n'), widthFor(popup, text, size));
}
