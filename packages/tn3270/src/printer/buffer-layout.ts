import { overprint } from './paper.ts';
import type { Paper } from './paper.ts';

/** What a cell of the print buffer holds, besides a character. The right half of a wide one is ''. */
export const Mark = {
  null: '\0',
  field: '\x01',
  hiddenField: '\x02',
  newLine: '\n',
  formFeed: '\f',
  carriageReturn: '\r',
  endOfMedium: '\x19',
} as const;

const PLATEN_WIDTH = 132;
const isMark = (cell: string): boolean => cell !== '' && cell < ' ';

/** Blanks the text of non-display fields, which is not for printing either. */
function concealed(cells: readonly string[]): string[] {
  let hidden = false;
  return cells.map((cell) => {
    if (cell === Mark.field || cell === Mark.hiddenField) hidden = cell === Mark.hiddenField;
    return hidden && !isMark(cell) ? ' ' : cell;
  });
}

/** The buffer is one stream, in which New Line, Carriage Return and Form Feed move the paper. */
export function printUnformatted(paper: Paper, cells: readonly string[]): void {
  let line: string[] = [];
  let column = 0;
  const endLine = (ending: string): void => {
    paper.print(line.join('') + ending);
    line = [];
    column = 0;
  };
  for (const cell of concealed(cells)) {
    if (cell === Mark.endOfMedium) return line.length > 0 ? endLine('\n') : undefined;
    if (cell === Mark.carriageReturn) column = 0;
    else if (cell === Mark.newLine) endLine('\n');
    else if (cell === Mark.formFeed) {
      endLine('');
      paper.formFeed();
    } else {
      if (column >= PLATEN_WIDTH && cell !== '') endLine('\n');
      overprint(line, column++, isMark(cell) ? ' ' : cell);
    }
  }
  endLine('\n');
}

/** The buffer is rows of one width, like a screen. A row with no character in it is not printed. */
export function printFormatted(paper: Paper, cells: readonly string[], width: number): void {
  const shown = concealed(cells);
  // Line ends and blanks are printed only when text follows them, so that none are left at the end.
  let lineEnds = 0;
  let lineIsOpen = false;
  for (let start = 0; start < cells.length; start += width) {
    let blanks = 0;
    let hasText = false;
    for (let address = start; address < Math.min(start + width, cells.length); address++) {
      const cell = cells[address];
      if (!isMark(cell)) hasText = lineIsOpen = true;
      if (cell === Mark.formFeed) {
        paper.print('\n'.repeat(lineEnds));
        paper.formFeed();
        lineIsOpen &&= lineEnds === 0;
        lineEnds = 0;
      }
      if (isMark(cell) || cell === ' ') blanks++;
      else {
        paper.print('\n'.repeat(lineEnds) + ' '.repeat(blanks) + shown[address]);
        lineEnds = blanks = 0;
      }
    }
    if (hasText) lineEnds++;
  }
  if (lineIsOpen) paper.print('\n');
}
