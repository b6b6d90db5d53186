/** Puts back on the screen what an operator must have typed, to make a terminal send a given record. */
import { CODE, ESCAPED, isHidden } from '@greenroom/tn3270/internal';
import type { EngineSession, ScreenBuffer } from '@greenroom/tn3270/internal';
import { DBCS } from '@greenroom/tn3270/tracing';
import { AttributeType, CharsetValue, Ebcdic, Order } from '@greenroom/tn3270/wire';
import { TEXT } from '../orders.ts';
import type { Token } from '../orders.ts';
import type { TerminalInput } from '../terminal-input.ts';

/** Reads the cells of one stretch of text after another. A character set stays in force from each to the next. */
function cellReader(bytes: Uint8Array): (tokens: readonly Token[]) => number[] {
  let charset = 0;
  return (tokens) =>
    tokens.flatMap(({ code, start, end, isCut }) => {
      if (code === TEXT) return Array.from(bytes.subarray(start, end), (byte) => byte | charset);
      if (code === Order.setAttribute && [AttributeType.all, AttributeType.charset].includes(bytes[start + 1] as 0)) {
        charset = bytes[start + 2] === CharsetValue.dbcs ? DBCS : 0;
      }
      if (isCut || code === Ebcdic.null) return [];
      if (code === Order.graphicEscape) return [ESCAPED | bytes[start + 1]];
      return end - start === 1 ? [code] : [];
    });
}

const addressesFrom = (screen: ScreenBuffer, first: number): number[] =>
  Array.from({ length: screen.restOfField(first) }, (_, index) => screen.step(first, index));

/** A terminal leaves out the nulls, so they are not compared. */
function holds(screen: ScreenBuffer, addresses: readonly number[], cells: readonly number[]): boolean {
  const filled = addresses.filter((address) => screen.code(address) !== Ebcdic.null);
  return filled.length === cells.length && filled.every((at, index) => screen.code(at) === (cells[index] & CODE));
}

function fill(screen: ScreenBuffer, addresses: readonly number[], cells: readonly number[]): void {
  addresses.forEach((address, index) => {
    const cell = cells[index] ?? Ebcdic.null;
    if (screen.code(address) !== (cell & CODE)) screen.put(address, cell);
  });
}

/**
 * A screen without fields is sent whole, with no addresses. What is new in it is taken to end at the cursor, or else to
 * follow the text before it.
 */
function typeOnUnformatted(screen: ScreenBuffer, cells: readonly number[], cursor: number): void {
  const all = addressesFrom(screen, 0);
  const filled = all.filter((address) => screen.code(address) !== Ebcdic.null);
  const before = screen.cells.slice();
  let same = 0;
  while (same < filled.length && screen.code(filled[same]) === (cells[same] & CODE)) same++;
  const tries = [cursor - (cells.length - filled.length), screen.cursor, filled[same], (filled[same - 1] ?? -1) + 1];
  for (const start of tries.filter((address) => address >= 0)) {
    const kept = filled.filter((address) => address < start).length;
    for (const stop of [cursor, start + cells.length - filled.length, all.length]) {
      fill(screen, all.slice(start, Math.max(stop, start)), cells.slice(kept));
      if (holds(screen, all, cells)) return;
      screen.cells.set(before);
    }
  }
  fill(screen, all, cells);
}

export interface Typed {
  /** The first cells of the hidden fields that were typed in. They get blanks, never the text. */
  readonly hiddenFields: number[];
  /** The record has text for a place that this screen does not have. */
  readonly hasStrayText: boolean;
}

export function typeInput({ device }: EngineSession, bytes: Uint8Array, input: TerminalInput): Typed {
  const { screen } = device;
  const cellsOf = cellReader(bytes);
  const cursor = input.cursor !== undefined && input.cursor < screen.cells.length ? input.cursor : screen.cursor;
  const unaddressed = cellsOf(input.unaddressed);
  const hiddenFields: number[] = [];
  let hasStrayText = unaddressed.length > 0 && screen.formatted;
  if (unaddressed.length > 0 && !screen.formatted) typeOnUnformatted(screen, unaddressed, cursor);
  for (const { address, tokens } of input.fields) {
    const cells = cellsOf(tokens);
    if (address >= screen.cells.length || !screen.isField(screen.step(address, -1))) {
      hasStrayText = true;
      continue;
    }
    // The selector pen sends the addresses of fields without their text.
    if (!screen.acceptsInput(address) || input.key === 'CursorSelect') continue;
    const addresses = addressesFrom(screen, address);
    const isUnchanged = holds(screen, addresses, cells);
    screen.setModified(address);
    if (isHidden(screen.field(address))) {
      // A blanked password can equal the blanks that the host put there. The cursor then shows that it was typed.
      if (!isUnchanged || addresses.indexOf(cursor) > 0) hiddenFields.push(address);
      fill(screen, addresses, Array(cells.length).fill(Ebcdic.space));
    } else if (!isUnchanged) fill(screen, addresses, cells);
  }
  screen.cursor = cursor;
  device.markDoubleBytes();
  return { hiddenFields, hasStrayText };
}

/** The SSCP gets only what was typed after its last text. */
export function typeForSscp({ device, sscpScreen }: EngineSession, bytes: Uint8Array): void {
  const { screen } = device;
  screen.cursor = sscpScreen.save().inputStart;
  for (const byte of bytes) {
    screen.put(screen.cursor, byte);
    screen.cursor = screen.step(screen.cursor, 1);
    if (screen.cursor === 0) sscpScreen.scrollForInput();
  }
  device.markDoubleBytes();
}
