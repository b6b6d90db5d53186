import { Ebcdic } from '../codes.ts';
import type { ScreenBuffer } from '../screen/buffer.ts';
import { HALF, RIGHT_HALF } from '../screen/cell.ts';
import { isShiftedOut } from '../screen/double-byte.ts';
import type { OperatorError } from '../types.ts';
import { stepSideways } from './moves.ts';

/** Undefined means that the edit was made. */
export type EditResult = OperatorError | undefined;

/** The first cell of the character that is, or has a half, at this address. */
export function characterStart(screen: ScreenBuffer, address: number): number {
  return screen.cells[address] & RIGHT_HALF ? screen.step(address, -1) : address;
}

const isShift = (code: number): boolean => code === Ebcdic.shiftOut || code === Ebcdic.shiftIn;

export function deleteCharacter(screen: ScreenBuffer): EditResult {
  if (!screen.acceptsInput(screen.cursor)) return 'protected';
  const address = characterStart(screen, screen.cursor);
  const [code, next] = [screen.code(address), screen.code(screen.step(address, 1))];
  // A shift is deleted only together with its opposite, or the text after it would change its meaning.
  if (isShift(code) && (!isShift(next) || next === code)) return 'protected';
  const width = isShift(code) || screen.cells[address] & HALF ? 2 : 1;
  const length = screen.restOfField(address);
  screen.slide(screen.step(address, width), length - width, -width);
  screen.eraseCells(screen.step(address, length - width), width);
  screen.edited(address);
  return undefined;
}

export function eraseLeft(screen: ScreenBuffer): EditResult {
  if (screen.isField(screen.cursor)) return 'protected';
  if (screen.isField(screen.step(screen.cursor, -1))) return undefined;
  if (!screen.acceptsInput(screen.cursor)) return 'protected';
  screen.cursor = stepSideways(screen, screen.cursor, -1);
  if (screen.code(screen.cursor) === Ebcdic.shiftIn) screen.cursor = stepSideways(screen, screen.cursor, -1);
  const refused = deleteCharacter(screen);
  const before = screen.step(screen.cursor, -1);
  if (refused || screen.code(before) !== Ebcdic.shiftOut || screen.code(screen.cursor) !== Ebcdic.shiftIn)
    return refused;
  // Deleting the last double-byte character also deletes the shifts around it.
  screen.cursor = before;
  return deleteCharacter(screen);
}

export function eraseToEndOfField(screen: ScreenBuffer): EditResult {
  if (!screen.acceptsInput(screen.cursor)) return 'protected';
  const address = characterStart(screen, screen.cursor);
  screen.eraseCells(address, screen.restOfField(address));
  if (isShiftedOut(screen, address)) screen.put(address, Ebcdic.shiftIn);
  screen.edited(address);
  return undefined;
}

export function deleteField(screen: ScreenBuffer): EditResult {
  if (!screen.formatted) return undefined;
  if (!screen.acceptsInput(screen.cursor)) return 'protected';
  screen.cursor = screen.step(screen.fieldStart(screen.cursor), 1);
  return eraseToEndOfField(screen);
}
