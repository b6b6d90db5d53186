import { AID_CODES, Aid, Ebcdic, FieldBits } from '../codes.ts';
import type { ScreenBuffer } from '../screen/buffer.ts';
import { CODE, DBCS } from '../screen/cell.ts';

/** The first character of a selectable field says what picking it does. */
const Designator = { unselected: 0x6f, selected: 0x6e, enter: 0x50 } as const;
/** The first byte of the double-byte forms of those characters. */
const DOUBLE_BYTE_LATIN = 0x42;

/** Picks the field under the cursor, as a light pen would. Returns the AID to send, where the field calls for one. */
export function selectField(screen: ScreenBuffer): number | 'toggled' | 'not-selectable' {
  const field = screen.field(screen.cursor);
  const display = field & FieldBits.displayMask;
  if (display !== FieldBits.selectable && display !== FieldBits.bright) return 'not-selectable';
  let address = screen.step(screen.fieldStart(screen.cursor), 1);
  if (field & DBCS && screen.code(address) === DOUBLE_BYTE_LATIN) address = screen.step(address, 1);
  const code = screen.code(address);
  if (code === Designator.unselected || code === Designator.selected) {
    const selecting = code === Designator.unselected;
    screen.cells[address] = (screen.cells[address] & ~CODE) | (selecting ? Designator.selected : Designator.unselected);
    screen.setModified(screen.cursor, selecting);
    return 'toggled';
  }
  if (code !== Designator.enter && code !== Ebcdic.space && code !== Ebcdic.null) return 'not-selectable';
  screen.setModified(screen.cursor);
  return code === Designator.enter ? AID_CODES.Enter : Aid.selectorPen;
}
