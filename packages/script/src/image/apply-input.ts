import { Cell, isOnScreen, positionOf } from '@greenroom/tn3270';
import type { Field, ScreenImage } from '@greenroom/tn3270';
import type { CellRange, Entry, Input } from '../model.ts';
import { charactersOf, isCharacter, naturalWidth, UNPRINTABLE } from '../syntax/characters.ts';
import { DEFAULT_SIZE } from '../syntax/places.ts';
import { placesOn } from './input-places.ts';

/** Cells that were typed. In a field that wraps, the range goes on from the last cell of the screen to the first. */
export interface TypedRange extends CellRange {
  /** The range is then the rest of the field, and says nothing of how much was typed. */
  readonly hidden: boolean;
}

export interface InputImage {
  readonly screen: ScreenImage;
  /** In the order of the input's entries. */
  readonly typed: readonly TypedRange[];
  /** Entries that the screen has no place for, such as a second field number where there are no field records. */
  readonly unplaced: readonly Entry[];
}

const BLANK_SCREEN: ScreenImage = {
  ...DEFAULT_SIZE,
  cells: new Array<string>(DEFAULT_SIZE.rows * DEFAULT_SIZE.columns).fill(Cell.null),
  fields: [],
  styles: [],
};

/** Between shifts and in a double-byte field, every character takes two cells. */
export function typedCells(text: string, field?: Field): string[] {
  let shifted = false;
  return charactersOf(text).flatMap((character) => {
    if (character === Cell.shiftOut || character === Cell.shiftIn) shifted = character === Cell.shiftOut;
    if (!isCharacter(character)) return [character];
    if (UNPRINTABLE.test(character)) return [' '];
    const wide = shifted || field?.charset === 'dbcs' || naturalWidth(character) === 2;
    return wide ? [character, Cell.rightHalf] : [character];
  });
}

/** The screen as the user left it. Before the first output there is none, and the input goes on a blank one. */
export function applyInput(input: Input, screen: ScreenImage = BLANK_SCREEN): InputImage {
  const cells = [...screen.cells];
  const fields = [...screen.fields];
  const typed: TypedRange[] = [];
  const unplaced: Entry[] = [];
  const findPlace = placesOn(screen);
  let cursor = screen.cursor;

  for (const entry of input.entries) {
    const place = findPlace(entry.at);
    const hidden = Boolean(entry.hidden) || place?.field?.display === 'hidden';
    if (!place?.room) {
      unplaced.push(hidden ? { at: entry.at, text: '', hidden } : entry);
      continue;
    }
    const { offset, room, field, fieldIndex } = place;
    const start = positionOf(screen, offset);
    const text = hidden ? [] : typedCells(entry.text, field);
    const length = Math.min(text.length, text[room] === Cell.rightHalf ? room - 1 : room);
    const isInputField = field !== undefined && !field.protected;
    overwrite(cells, offset, text.slice(0, length), isInputField ? room : length);
    if (isInputField) fields[fieldIndex] = { ...fields[fieldIndex], modified: true };
    if (hidden) typed.push({ ...start, length: field ? room : 1, hidden });
    else if (length > 0) typed.push({ ...start, length, hidden });
    cursor = positionOf(screen, offset + length);
  }
  if (input.cursor && isOnScreen(screen, input.cursor)) cursor = input.cursor;
  return { screen: { ...screen, cells, fields, cursor }, typed, unplaced };
}

/** Replaces `count` cells with the text and then nulls. A double-byte character that loses a half becomes a blank. */
function overwrite(cells: string[], offset: number, text: readonly string[], count: number): void {
  if (count === 0) return;
  const wrapped = (index: number): number => (offset + index + cells.length) % cells.length;
  if (cells[offset] === Cell.rightHalf && isCharacter(cells[wrapped(-1)])) cells[wrapped(-1)] = ' ';
  if (cells[wrapped(count)] === Cell.rightHalf) cells[wrapped(count)] = ' ';
  for (let index = 0; index < count; index++) cells[wrapped(index)] = text[index] ?? Cell.null;
}
