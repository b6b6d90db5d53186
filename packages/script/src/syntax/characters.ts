import { Cell } from '@greenroom/tn3270';

// Both lists are part of the file format. A Unicode library would move the text of old scripts when its tables change.
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
const CHARACTER = /.(?:[\u0300-\u036f]|[\u1160-\u11ff]|[\u20d0-\u20ff]|[\u3099\u309a]|[\ufe00-\ufe0f]){0,8}/gsu;

/** True where every UTF-16 unit is one character of one cell, as in nearly every row. */
export const isNarrowText = (text: string): boolean => !/[\u0300-\u20ff\u2e80-\uffff]/.test(text);

/** Splits text into characters with their accents, each spelled as it was. */
export const spellingsOf = (text: string): string[] => text.match(CHARACTER) ?? [];

/** Splits text into what a cell holds: a character with its accents, composed where Unicode can. */
export function charactersOf(text: string): string[] {
  if (isNarrowText(text)) return text.split('');
  // A lone code point is left alone: composing would replace the compatibility ideographs of the host code pages.
  return spellingsOf(text).map((found) => ([...found].length > 1 ? found.normalize() : found));
}

export const composed = (text: string): string => (isNarrowText(text) ? text : charactersOf(text).join(''));

/** The cells that a character takes where nothing says otherwise. */
export const naturalWidth = (character: string): 1 | 2 => (WIDE.test(character) ? 2 : 1);

export const widthOf = (text: string): number => charactersOf(text).reduce((sum, each) => sum + naturalWidth(each), 0);

/** Characters that would break a line of the file, or not survive as UTF-8. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u;

const CELL_NAMES = new Map<string, string>([
  [Cell.null, 'NULL'],
  [' ', 'BLANK'],
  [Cell.dup, 'DUP'],
  [Cell.fieldMark, 'FIELD-MARK'],
  [Cell.shiftOut, 'SHIFT-OUT'],
  [Cell.shiftIn, 'SHIFT-IN'],
  [Cell.rightHalf, 'RIGHT-HALF'],
]);
const NAMED_CELLS = new Map([...CELL_NAMES].map(([cell, name]) => [name, cell]));

/** False for a blank, and for all that `Cell` lists. */
export const isCharacter = (cell: string): boolean => !CELL_NAMES.has(cell);

export function formatCellName(cell: string): string {
  const hex = (point: string): string => point.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return CELL_NAMES.get(cell) ?? `U+${[...cell].map(hex).join('+')}`;
}

/** Takes a word in upper case: `DUP`, `U+00A0`, `U+304B+309A`. */
export function parseCellName(word: string): string | undefined {
  if (!/^U(\+(10|[0-9A-F])?[0-9A-F]{4}){1,16}$/.test(word)) return NAMED_CELLS.get(word);
  const points = word.split('+').slice(1);
  return String.fromCodePoint(...points.map((hex) => parseInt(hex, 16)));
}
