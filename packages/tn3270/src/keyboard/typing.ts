import { Ebcdic, FieldBits, ReplyModeCode } from '../codes.ts';
import type { Device } from '../datastream/device.ts';
import { NO_FIELD } from '../screen/buffer.ts';
import type { ScreenBuffer } from '../screen/buffer.ts';
import { BACKGROUND, DBCS, HALF, isHidden, LEFT_HALF, MIXED_INPUT, RIGHT_HALF, SECRET } from '../screen/cell.ts';
import { isShiftedOut } from '../screen/double-byte.ts';
import type { KeyboardSettings } from '../types.ts';
import type { Glyph } from './encode.ts';
import { characterStart } from './erasing.ts';
import type { EditResult } from './erasing.ts';

const { shiftOut, shiftIn, space } = Ebcdic;
const UNDERSCORE = 0x6d;
/** What the numeric lock lets through beside digits: + - . , and Dup. */
const NUMERIC_EXTRAS: readonly number[] = [0x4e, 0x60, 0x4b, 0x6b, Ebcdic.dup];
const AUTO_SKIP = FieldBits.protected | FieldBits.numeric;

/** The cells that one keystroke puts on the screen, shifts included. */
interface Placement {
  readonly address: number;
  readonly cells: readonly number[];
  /** How many of them the cursor passes. */
  readonly advance: number;
  /** How many of them overwrite existing cells even in insert mode. */
  readonly reused?: number;
}

const isNumeric = ([cell, low]: Glyph): boolean =>
  low === undefined && ((cell >= 0xf0 && cell <= 0xf9) || NUMERIC_EXTRAS.includes(cell));

function placeSingle(screen: ScreenBuffer, cell: number, insert: boolean): Placement {
  let address = characterStart(screen, screen.cursor);
  if (screen.code(address) === shiftIn) address = screen.step(address, 1);
  if (!(screen.cells[address] & HALF) || !isShiftedOut(screen, address)) return { address, cells: [cell], advance: 1 };
  if (!insert) return { address, cells: [shiftIn, cell], advance: 2 };
  const before = screen.step(address, -1);
  if (screen.code(before) === shiftOut) return { address: before, cells: [cell], advance: 1 };
  return { address, cells: [shiftIn, cell, shiftOut], advance: 2 };
}

function placeDouble(device: Device, high: number, low: number, insert: boolean): Placement | undefined {
  const { screen } = device;
  let address = characterStart(screen, screen.cursor);
  if (screen.code(address) === shiftOut) address = screen.step(address, 1);
  const here = screen.cells[address];
  if (here & LEFT_HALF) return { address, cells: [(here & DBCS) | high, (here & DBCS) | low], advance: 2 };
  const field = screen.field(address);
  if (field & DBCS) return undefined;

  const closing = [address, screen.step(address, -1)].find((at) => screen.code(at) === shiftIn);
  if (closing === undefined && !(field & MIXED_INPUT)) {
    const reportsCharsets = device.replyMode.code === ReplyModeCode.character;
    return reportsCharsets ? { address, cells: [DBCS | high, DBCS | low], advance: 2 } : undefined;
  }
  // The character extends the double-byte text that ends here, or opens its own.
  const start = closing ?? address;
  const text = closing === undefined ? [shiftOut, high, low] : [high, low];
  const joinsNext = !insert && screen.code(screen.step(start, text.length - 1)) === shiftOut;
  const cells = joinsNext ? text : [...text, shiftIn];
  return { address: start, cells, advance: text.length, reused: closing === undefined ? 0 : 1 };
}

/** Where an insert pushes text over the end of the screen, x3270 moves the first cells of other rows instead. */
function slideRightAsX3270(screen: ScreenBuffer, address: number, count: number): void {
  const { cells, rows, columns } = screen;
  const fromLastCell = address === cells.length - 1;
  if (address + count < cells.length || (fromLastCell && count === 1)) return screen.slide(address, count, 1);
  // From the last cell the text goes to a lower address, which x3270 takes for a move to the left.
  if (fromLastCell) {
    for (let to = 0; to < count; to++) cells[(to % rows) * columns] = cells[((address + to) % rows) * columns];
    return;
  }
  for (let from = address + count - 1; from >= address; from--) {
    cells[((from + 1) % rows) * columns] = cells[(from % rows) * columns];
  }
}

/** Pushes text right to free `count` cells. It uses up nulls and, with blank fill, the blanks at the end. */
function makeRoom(device: Device, address: number, count: number, settings: KeyboardSettings): boolean {
  const { screen } = device;
  const length = screen.restOfField(address);
  const codeAt = (index: number): number => screen.code(screen.step(address, index));
  const isFiller = (code: number): boolean =>
    code === Ebcdic.null || code === space || (settings.underscoreFill && code === UNDERSCORE);
  const freed: number[] = [];
  for (let index = 0; index < length && freed.length < count; index++) {
    if (codeAt(index) === Ebcdic.null) freed.push(index);
  }
  for (let index = length - 1; index >= 0 && freed.length < count && isFiller(codeAt(index)); index--) {
    // The blanks of a double-byte field are the only empty cells that it has.
    const usable = settings.blankFill || screen.cells[screen.step(address, index)] & HALF;
    if (usable && codeAt(index) !== Ebcdic.null) freed.push(index);
  }
  if (freed.length < count) return false;
  if (device.profile.x3270Quirks && settings.blankFill && count === 1) {
    // x3270 gives up the first of the blanks before that cell, even where a null would do.
    const isSingleFiller = (index: number): boolean =>
      isFiller(codeAt(index)) && !(screen.cells[screen.step(address, index)] & HALF);
    while (freed[0] > 0 && isSingleFiller(freed[0] - 1)) freed[0]--;
  }
  for (const index of freed.sort((a, b) => a - b)) {
    if (device.profile.x3270Quirks) slideRightAsX3270(screen, address, index);
    else screen.slide(address, index, 1);
  }
  return true;
}

/** Typing over the start of double-byte text removes its Shift Out. This puts one before the remaining text. */
function restoreShiftOut(screen: ScreenBuffer, address: number): void {
  if (screen.isField(address) || isShiftedOut(screen, address) || screen.field(address) & DBCS) return;
  const cell = screen.cells[address];
  if (screen.code(address) === shiftIn || (cell & DBCS && cell & RIGHT_HALF)) screen.put(address, space);
  else if (cell & RIGHT_HALF) screen.put(address, shiftOut);
  else if (cell & LEFT_HALF && !(cell & DBCS)) {
    screen.put(address, space);
    screen.put(screen.step(address, 1), shiftOut);
  }
}

/** Turns the nulls left of typed text into blanks, so that the host gets it where it was typed. */
function fillBlanks(screen: ScreenBuffer, address: number): void {
  const start = screen.fieldStart(address);
  if (start === NO_FIELD) return;
  let end = address;
  for (let left = screen.distance(start, address) - 1; left > 0;) {
    // A row at a time, stopping at an earlier row that is all nulls.
    const count = Math.min(left, end % screen.columns || screen.columns);
    const row = Array.from({ length: count }, (_, index) => screen.step(end, -1 - index));
    const nulls = row.filter((at) => screen.code(at) === Ebcdic.null);
    if (end % screen.columns === 0 && nulls.length === count) return;
    for (const at of nulls) screen.put(at, space);
    end = screen.step(end, -count);
    left -= count;
  }
}

/** The cursor never rests on an attribute after typing, and passes over an auto-skip field. */
function skipAttributes(screen: ScreenBuffer, address: number): number {
  let at = address;
  for (; screen.isField(at); at = screen.step(at, 1)) {
    if ((screen.cells[at] & AUTO_SKIP) === AUTO_SKIP) return screen.nextInput(at);
  }
  return at;
}

/** Types one character at the cursor. A refused one changes nothing. */
export function typeGlyph(device: Device, glyph: Glyph, insert: boolean, settings: KeyboardSettings): EditResult {
  const { screen } = device;
  if (!screen.acceptsInput(screen.cursor)) return 'protected';
  const field = screen.field(screen.cursor);
  if (settings.numericLock && field & FieldBits.numeric && !isNumeric(glyph)) return 'numeric';
  if (glyph.length === 1 && field & DBCS) return 'double-byte';
  const placement = glyph.length === 1 ? placeSingle(screen, glyph[0], insert) : placeDouble(device, ...glyph, insert);
  if (!placement) return 'double-byte';

  const { address, cells, advance, reused = 0 } = placement;
  if (insert && !makeRoom(device, address, cells.length - reused, settings)) return 'overflow';
  if (cells.length > screen.restOfField(address)) return glyph.length === 1 ? 'overflow' : 'double-byte';
  cells.forEach((cell, index) => {
    const at = screen.step(address, index);
    screen.cells[at] = (screen.cells[at] & BACKGROUND) | cell | (isHidden(field) ? SECRET : 0);
  });
  if (!insert && device.profile.codePage.doubleByte) restoreShiftOut(screen, screen.step(address, cells.length));
  if (settings.blankFill) fillBlanks(screen, address);
  screen.edited(address);
  const next = screen.step(address, advance);
  screen.cursor = glyph[0] === Ebcdic.dup ? screen.nextInput(address) : skipAttributes(screen, next);
  return undefined;
}
