/** What one input of a script asks of the trainee, and whether a screen meets that. */
import { inputFieldsOf, offsetsOf } from '@greenroom/script';
import { Cell, cellText, fieldAt, labelOf, linesOf, offsetOf } from '@greenroom/tn3270';
import type { Field, HostKey, Position, ScreenImage } from '@greenroom/tn3270';
import type { DemoImage } from '../demo.ts';
import { straightQuotes } from '../play/words.ts';
import { atTerminalSize, cellsOf, inputFieldAt, withGeneratedFields } from './form.ts';
import { asTerminalHolds } from './practice-terminal.ts';

export interface Answer {
  readonly field: Field;
  /** The field's name in hints. */
  readonly name: string;
  /** Asterisks stand for masked text. Empty in a hidden field. */
  readonly text: string;
  /** False where the field is to stay as it is. */
  readonly typed: boolean;
  readonly exactCase: boolean;
}

export interface Task {
  /** With fields, and as large as a terminal's. */
  readonly screen: ScreenImage;
  /** That screen as the author left it. */
  readonly solved: ScreenImage;
  /** One for each input field that the key sends. */
  readonly answers: readonly Answer[];
  /** Set where the cursor is all that tells the host what was chosen. */
  readonly cursor?: Position;
  readonly key: HostKey;
}

/** The first thing that is not right yet. With none of these, only the key is left. */
export type Fault = { readonly answer: Answer; readonly held: string } | { readonly cursor: Position };

export const MASK = /[*＊]+/;
const SENDS_NO_TEXT: readonly HostKey[] = ['Clear', 'PA1', 'PA2', 'PA3', 'Attn', 'SysReq', 'CursorSelect'];
const UNSENT: readonly string[] = [Cell.null, Cell.shiftOut, Cell.shiftIn];

/** Without what a host strips: nulls, the blanks around the text, and the underscores that it filled the field with. */
export function textOf(screen: ScreenImage, field: Field): string {
  const cells = cellsOf(screen, field).filter((cell) => !UNSENT.includes(cell));
  while (cells.length > 0 && /^[\s_]?$/.test(cells.at(-1)!)) cells.pop();
  return cells.map(cellText).join('').trimStart();
}

/** Whether the words of the text stand outside the input fields. */
function displays(screen: ScreenImage, text: string): boolean {
  const cells = [...screen.cells];
  for (const offset of inputFieldsOf(screen).flatMap((field) => offsetsOf(screen, field))) cells[offset] = Cell.null;
  const words = (line: string): string => ` ${line.replace(/[^\p{L}\p{N}]+/gu, ' ').trim()} `;
  return linesOf({ ...screen, cells }).some((line) => words(line).includes(words(text)));
}

/** Whether letter case matters: it does if the host's reply shows lower-case text as it was typed. */
function keepsCase(text: string, asked: ScreenImage, reply?: ScreenImage): boolean {
  if (!reply || text === text.toUpperCase()) return false;
  // A short word may be on the screen by chance, and one that was there before was not echoed by the host.
  return text.length > 3 && displays(reply, text) && !displays(asked, text);
}

/** In one input field, or else in one row. */
function samePlace(screen: ScreenImage, a: Position, b: Position): boolean {
  const [first, second] = [a, b].map((position) => inputFieldAt(screen, position));
  return first && second ? offsetOf(screen, first) === offsetOf(screen, second) : a.row === b.row;
}

/** `reply` is the screen that the host answered with. */
export function taskOf(output: ScreenImage, input: DemoImage, reply?: ScreenImage): Task {
  const sized = atTerminalSize(output);
  const form = sized.fields.length > 0 ? sized : withGeneratedFields(sized, input.typed);
  const { cells, cursor } = atTerminalSize(input.screen);
  const screen = asTerminalHolds(form);
  const solved = { ...asTerminalHolds({ ...form, cells }), cursor };
  const key = input.key!;
  const typedIn = new Set(input.typed.map((range) => offsetOf(screen, fieldAt(screen, range)!)));
  const fields = inputFieldsOf(screen);
  const labels = fields.map((field) => labelOf(screen, field));
  const answers = (SENDS_NO_TEXT.includes(key) ? [] : fields).map((field, index) => {
    const label = labels[index];
    const shared = labels.indexOf(label) !== labels.lastIndexOf(label);
    const name = label ? `“${label}”${shared ? ` on row ${field.row}` : ''}` : `the field on row ${field.row}`;
    const text = field.display === 'hidden' ? '' : textOf(solved, field);
    const typed = field.display === 'hidden' ? typedIn.has(offsetOf(screen, field)) : text !== textOf(screen, field);
    return { field, name, text, typed, exactCase: typed && keepsCase(text, screen, reply) };
  });
  const moved = cursor && screen.cursor && !samePlace(screen, cursor, screen.cursor);
  const points = key === 'CursorSelect' || (key === 'Enter' && moved && !answers.some(({ typed }) => typed));
  return { screen, solved, answers, key, cursor: points ? cursor : undefined };
}

/** Each run of asterisks stands for one character or more. */
function matches(held: string, wanted: string): boolean {
  const [first, ...pieces] = wanted.split(MASK);
  const last = pieces.pop();
  if (last === undefined) return held === first;
  let matched = first.length;
  for (const piece of pieces) {
    const at = held.indexOf(piece, matched + 1);
    if (at < 0) return false;
    matched = at + piece.length;
  }
  return held.startsWith(first) && held.endsWith(last) && held.length - last.length > matched;
}

function isMet({ field, text, typed, exactCase }: Answer, shown: ScreenImage): boolean {
  if (field.display === 'hidden') return !typed || fieldAt(shown, field)!.modified;
  const folded = (words: string): string => straightQuotes(exactCase ? words : words.toUpperCase()).normalize();
  return matches(folded(textOf(shown, field)), folded(text));
}

export function faultOf({ answers, cursor }: Task, shown: ScreenImage): Fault | undefined {
  const answer = answers.find((candidate) => !isMet(candidate, shown));
  if (answer) return { answer, held: textOf(shown, answer.field) };
  return cursor && !samePlace(shown, cursor, shown.cursor!) ? { cursor } : undefined;
}
