import { FieldBits } from '../codes.ts';
import type { ScreenBuffer } from './buffer.ts';
import { CODE, FIELD, isHidden, APPEARANCE, SECRET } from './cell.ts';

/** A screen in two parts, neither of which has anything that was typed into a hidden field. */
export interface PartedScreen {
  /** With every hidden field empty. */
  readonly cells: number[];
  readonly cursor: number;
  /** What the host wrote into hidden fields, which may be a password that it sends back. */
  readonly hostText: [address: number, cell: number][];
}

/** A field with secret text is marked as lost from end to end, so that not even the length of a password is kept. */
export function partScreen(screen: ScreenBuffer): PartedScreen {
  const cells = Array.from(screen.cells);
  const hostText: PartedScreen['hostText'] = [];
  let { cursor } = screen;
  const part = (first: number, length: number, hidden: boolean): void => {
    const addresses = Array.from({ length }, (_, index) => screen.step(first, index));
    const secret = addresses.some((at) => cells[at] & SECRET);
    if (secret && addresses.includes(cursor)) cursor = first;
    for (const at of secret || hidden ? addresses : []) {
      const isShown = !hidden && cells[at] & CODE && !(cells[at] & SECRET);
      if (isShown) continue;
      if (!secret && cells[at]) hostText.push([at, cells[at]]);
      cells[at] = secret ? (cells[at] & APPEARANCE) | SECRET : 0;
    }
  };
  if (!screen.formatted) part(0, cells.length, false);
  screen.cells.forEach((cell, address) => {
    const first = screen.step(address, 1);
    if (cell & FIELD) part(first, screen.restOfField(first), isHidden(cell));
  });
  return { cells, cursor, hostText };
}

/** The address of a cell whose text was lost, in a field that a read of modified fields would send. */
export function lostInput(screen: ScreenBuffer): number | undefined {
  const { cells } = screen;
  for (let at = 0; at < cells.length; at++) {
    if ((cells[at] & (SECRET | CODE)) !== SECRET) continue;
    if (!screen.formatted || screen.field(at) & FieldBits.modified) return at;
  }
  return undefined;
}
