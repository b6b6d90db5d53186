import { Cell, cellText, fieldsOf, labelOf, offsetOf, positionOf, ScreenText } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';

export interface TextPart {
  readonly column: number;
  readonly text: string;
}

export interface InputPart extends TextPart {
  readonly field: Field;
  readonly label: string;
}

export interface Row {
  readonly row: number;
  readonly parts: readonly (TextPart | InputPart)[];
}

/** A run of words. Two blanks end it, as between the columns of a table. */
const PHRASE = /\S+(?: \S+)*/g;
/** Box lines and rules, which a screen reader would spell out one by one. */
const DECORATION = /[\u2500-\u259f]|([-=_*.~])(?: ?\1){3,}/g;

export const isInput = (part: TextPart): part is InputPart => 'field' in part;

function textParts(cells: readonly string[]): TextPart[] {
  const plain = [...cells];
  for (const { start, end } of new ScreenText(cells).findAll(DECORATION)) plain.fill(' ', start, end);
  return new ScreenText(plain).findAll(PHRASE).map(({ start, texts }) => ({ column: start + 1, text: texts[0] }));
}

/** The rows that have anything on them, in reading order. An input field is in the row where it starts. */
export function readingOf(image: ScreenImage): Row[] {
  const cells = image.cells.map(cellText);
  const inputs: InputPart[][] = Array.from({ length: image.rows }, () => []);
  const fields = fieldsOf(image).filter((field) => !field.protected && field.length > 0);
  const labels = fields.map((field) => labelOf(image, field));
  const uses = new Map<string | undefined, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);

  fields.forEach((field, index) => {
    const { row, column, length, text } = field;
    const first = offsetOf(image, field);
    for (let at = 0; at < length; at++) cells[(first + at) % cells.length] = ' ';
    // The fields of a table share a heading, and their rows tell them apart.
    const named = uses.get(labels[index]) === 1 ? labels[index] : labels[index] && `${labels[index]}, row ${row}`;
    inputs[row - 1].push({ column, text: text.trimEnd(), field, label: named ?? `Row ${row}, column ${column}` });
  });

  return inputs.flatMap((own, index) => {
    const parts = [...textParts(cells.slice(index * image.columns, (index + 1) * image.columns)), ...own];
    return parts.length > 0 ? [{ row: index + 1, parts: parts.sort((a, b) => a.column - b.column) }] : [];
  });
}

export const wordsOf = (parts: readonly TextPart[]): string => parts.flatMap(({ text }) => text.trim() || []).join(' ');

/** Where a position falls in the field's text, if it is in the field. A double-byte character has two cells. */
export function caretOf(image: ScreenImage, field: Field, position: Position): number | undefined {
  const { cells } = image;
  const first = offsetOf(image, field);
  const distance = (offsetOf(image, position) - first + cells.length) % cells.length;
  if (distance >= field.length) return undefined;
  let caret = 0;
  for (let at = 0; at < distance; at++) caret += cells[(first + at) % cells.length].length;
  return caret;
}

/** The cell at an index of the field's text, or the field's last. */
export function cellAtCaret(image: ScreenImage, field: Field, caret: number): Position {
  const first = offsetOf(image, field);
  const cellAt = (at: number): string => image.cells[(first + at) % image.cells.length];
  let at = 0;
  for (let passed = 0; at < field.length - 1 && (passed < caret || cellAt(at) === Cell.rightHalf); at++) {
    passed += cellAt(at).length;
  }
  return positionOf(image, first + at);
}
