import { Cell, cellText, offsetOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { Strip } from '../model/selection.ts';

/** Text that a spreadsheet would take for a formula. A signed number is not one. */
const FORMULA = /^(?![+-]\d[\d.,]*$)[=+\-@＝＋－＠]/;

/** A strip that starts on the second half of a double-byte character takes the whole of it. */
function cellsOf(image: ScreenImage, strip: Strip): string[] {
  const start = offsetOf(image, strip);
  const cells = image.cells.slice(start, start + strip.width);
  if (cells[0] === Cell.rightHalf && strip.column > 1) cells[0] = image.cells[start - 1];
  return cells.map(cellText);
}

export const textOf = (image: ScreenImage, strips: readonly Strip[]): string =>
  strips.map((strip) => cellsOf(image, strip).join('').trimEnd()).join('\n');

/** Columns are split where every row is blank, if the gap is two cells wide or a field starts in it. */
export function tableOf(image: ScreenImage, strips: readonly Strip[]): string[][] {
  const rows = strips.map((strip) => [...Array<string>(strip.column - 1).fill(' '), ...cellsOf(image, strip)]);
  const fields = image.fields.filter((field) => strips.some(({ row }) => row === field.row));
  const attributes = new Set(fields.map(({ column }) => column - 1));
  const isGap = (index: number): boolean => rows.every((cells) => (cells[index] ?? ' ') === ' ');
  const starts: number[] = [];
  for (let index = 0; index < image.columns; index++) {
    if (isGap(index) || !isGap(index - 1)) continue;
    if (isGap(index - 2) || attributes.has(index - 1) || starts.length === 0) starts.push(index);
  }
  return rows.map((cells) =>
    starts.map((start, column) => {
      const text = cells
        .slice(start, starts[column + 1])
        .join('')
        .trim();
      return FORMULA.test(text) ? `'${text}` : text;
    }),
  );
}

/** A spreadsheet takes the quotes off a cell that starts with one, which could turn the rest into a formula. */
export const tabSeparated = (table: string[][]): string =>
  table
    .map((row) => row.map((text) => (text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text)).join('\t'))
    .join('\n');

/** The format "text", for Excel and for LibreOffice: `000120` keeps its zeros, and `03-04` is no date. */
const AS_TEXT = `style='mso-number-format:"\\@"' sdnum="1033;0;@"`;

export function htmlTable(table: string[][]): string {
  const cell = (text: string): string =>
    `<td ${AS_TEXT}>${text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</td>`;
  return `<table>${table.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('')}</table>`;
}
