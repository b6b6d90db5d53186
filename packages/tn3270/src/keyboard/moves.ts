import type { ScreenBuffer } from '../screen/buffer.ts';
import { FIELD, isBlank, isInputField, RIGHT_HALF } from '../screen/cell.ts';
import type { MoveKey } from './keys.ts';

/** The address one character to the left or right. A double-byte character counts as one step. */
export function stepSideways(screen: ScreenBuffer, address: number, direction: 1 | -1): number {
  const next = screen.step(address, direction);
  return screen.cells[next] & RIGHT_HALF ? screen.step(next, direction) : next;
}

function backTab(screen: ScreenBuffer): number {
  // From the first cell of a field, the cursor goes to the previous field.
  const first = screen.isField(screen.step(screen.cursor, -1)) ? 2 : 1;
  for (let back = first; back < first + screen.cells.length; back++) {
    const address = screen.step(screen.cursor, -(back % screen.cells.length));
    if (screen.opensInput(address)) return screen.step(address, 1);
  }
  return 0;
}

function newline(screen: ScreenBuffer): number {
  const address = screen.step(screen.rowStart(screen.cursor), screen.columns);
  return screen.acceptsInput(address) ? address : screen.nextInput(address);
}

/** Just after the field's text, or on its last cell where it is full. */
function fieldEnd(screen: ScreenBuffer): number {
  if (!screen.formatted || !screen.acceptsInput(screen.cursor)) return screen.cursor;
  const first = screen.step(screen.fieldStart(screen.cursor), 1);
  const length = screen.restOfField(first);
  let used = length;
  while (used > 0 && isBlank(screen.cells[screen.step(first, used - 1)])) used--;
  return screen.step(first, Math.min(used, length - 1));
}

/** For each cell, whether it is part of a word in an input field. */
function inputWords(screen: ScreenBuffer): boolean[] {
  let field = screen.field(0);
  return Array.from(screen.cells, (cell) => {
    if (cell & FIELD) field = cell;
    return !(cell & FIELD) && isInputField(field) && !isBlank(cell);
  });
}

function findWordStart(screen: ScreenBuffer, inWord: boolean[], from: number, direction: 1 | -1): number | undefined {
  for (let steps = 1; steps < inWord.length; steps++) {
    const address = screen.step(from, steps * direction);
    if (inWord[address] && !inWord[screen.step(address, -1)]) return address;
  }
  return undefined;
}

function nextWord(screen: ScreenBuffer): number {
  const { cursor } = screen;
  if (!screen.formatted) return cursor;
  const inWord = inputWords(screen);
  const next = findWordStart(screen, inWord, cursor, 1);
  const rest = screen.restOfField(cursor);
  if (!inWord[cursor] || (next !== undefined && screen.distance(cursor, next) < rest)) return next ?? cursor;
  // From the last word of a field, the cursor first stops just after it.
  let end = cursor;
  while (inWord[end]) end = screen.step(end, 1);
  return end;
}

function previousWord(screen: ScreenBuffer): number {
  if (!screen.formatted) return screen.cursor;
  const inWord = inputWords(screen);
  let from = screen.cursor;
  while (inWord[from]) from = screen.step(from, -1);
  return findWordStart(screen, inWord, from, -1) ?? screen.cursor;
}

/** Where each key takes the cursor. */
export const MOVES: Readonly<Record<MoveKey, (screen: ScreenBuffer) => number>> = {
  Tab: (screen) => screen.nextInput(screen.cursor),
  BackTab: backTab,
  Home: (screen) => screen.nextInput(screen.cells.length - 1),
  Newline: newline,
  Up: (screen) => screen.step(screen.cursor, -screen.columns),
  Down: (screen) => screen.step(screen.cursor, screen.columns),
  Left: (screen) => stepSideways(screen, screen.cursor, -1),
  Right: (screen) => stepSideways(screen, screen.cursor, 1),
  FieldEnd: fieldEnd,
  NextWord: nextWord,
  PreviousWord: previousWord,
};
