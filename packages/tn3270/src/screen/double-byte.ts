import { Ebcdic } from '../codes.ts';
import { NO_FIELD } from './buffer.ts';
import type { ScreenBuffer } from './buffer.ts';
import { CHARSET, CODE, DBCS, ESCAPED, FIELD, HALF, LEFT_HALF, RIGHT_HALF } from './cell.ts';

/** The nearest Shift Out or Shift In left of a cell in its field, or -1. */
function lastShift(screen: ScreenBuffer, address: number): number {
  const start = screen.fieldStart(address);
  const reach = start === NO_FIELD ? address : screen.distance(start, address) - 1;
  for (let back = 1; back <= reach; back++) {
    const at = screen.step(address, -back);
    if (screen.code(at) === Ebcdic.shiftOut || screen.code(at) === Ebcdic.shiftIn) return at;
  }
  return -1;
}

export function isShiftedOut(screen: ScreenBuffer, address: number): boolean {
  const shift = lastShift(screen, address);
  return shift >= 0 && screen.code(shift) === Ebcdic.shiftOut;
}

/** The half that a byte written here would be, going by its field and the shifts before it. 0 for single-byte. */
export function halfExpectedAt(screen: ScreenBuffer, address: number): number {
  let opener: number;
  if (screen.isField(address)) return 0;
  if (screen.field(address) & DBCS) opener = screen.fieldStart(address);
  else if (isShiftedOut(screen, address)) opener = lastShift(screen, address);
  else return 0;
  return screen.distance(opener, address) % 2 ? LEFT_HALF : RIGHT_HALF;
}

const isGraphic = (code: number): boolean => code >= Ebcdic.space && code !== Ebcdic.eightOnes;

/**
 * Marks the two halves of every double-byte character, after the host or the operator changed the screen.
 * Half a character becomes a null, and a pair that is no character becomes a double-byte blank.
 * Returns false where the shifts or halves do not add up.
 */
export function pairDoubleBytes(screen: ScreenBuffer, x3270Quirks: boolean): boolean {
  const { cells } = screen;
  let isValid = true;
  let inDoubleByteField = false;
  let shiftedOut = false;
  let left = -1;
  let address = Math.max(screen.fieldStart(0), 0);
  for (let remaining = cells.length; remaining > 0; remaining--, address = screen.step(address, 1)) {
    const cell = (cells[address] &= ~HALF);
    const code = cell & CODE;
    let isHalf = false;
    if (cell & FIELD) {
      inDoubleByteField = (cell & DBCS) !== 0;
      shiftedOut = false;
    } else if (code === Ebcdic.shiftOut || code === Ebcdic.shiftIn) {
      if (inDoubleByteField || (shiftedOut && code === Ebcdic.shiftOut)) isValid = false;
      shiftedOut = code === Ebcdic.shiftOut;
    } else isHalf = inDoubleByteField || shiftedOut || (cell & DBCS) !== 0;

    if (isHalf && left < 0) left = address;
    else if (left >= 0) {
      if (isHalf) markPair(cells, left, address, x3270Quirks);
      else screen.put(left, Ebcdic.null);
      // A field may end on an odd cell, which then stays empty. Anything else has cut a character in two.
      if (!isHalf && !(cell & FIELD)) isValid = false;
      left = -1;
    }
  }
  return isValid;
}

function markPair(cells: Int32Array, left: number, right: number, x3270Quirks: boolean): void {
  const [high, low] = [cells[left] & CODE, cells[right] & CODE];
  // x3270 blanks double-byte nulls and controls too.
  const isControl = high === Ebcdic.null && low < Ebcdic.space && !x3270Quirks;
  if (!isControl && !(isGraphic(high) && isGraphic(low))) {
    for (const at of [left, right]) cells[at] = (cells[at] & ~(CODE | ESCAPED | (CHARSET & ~DBCS))) | Ebcdic.space;
  }
  cells[left] |= LEFT_HALF;
  cells[right] |= RIGHT_HALF;
}
