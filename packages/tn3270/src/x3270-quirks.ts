import { NO_FIELD } from './screen/buffer.ts';
import type { ScreenBuffer } from './screen/buffer.ts';
import { FIELD } from './screen/cell.ts';

/*
 * Places where x3270 departs from the architecture. The engine follows them only behind the s3270 protocol, whose
 * scripts must get what s3270 would give them. docs/conformance.md has the list, and the rule that each one breaks.
 */

/**
 * x3270 starts Erase Unprotected to Address with the attribute that it last looked up, which text, Program Tab and
 * Modify Field leave as it was. The look-up is put off here until it matters, since most writes never need it.
 */
export class LastSeenField {
  readonly #screen: ScreenBuffer;
  #address = 0;
  #cell = 0;

  constructor(screen: ScreenBuffer) {
    this.#screen = screen;
  }

  lookAt(address: number): void {
    this.#address = address;
    this.#cell = this.#screen.cells[address];
  }

  /** Call it before an attribute changes, too, so that the old one is kept. */
  resolve(): number {
    if (!(this.#cell & FIELD)) this.#cell = this.#screen.field(this.#address);
    return this.#cell;
  }
}

/** An insert that pushes text over the end of the screen: x3270 moves the first cells of other rows instead. */
export function slideRightAsX3270(screen: ScreenBuffer, address: number, count: number): void {
  const { cells, rows, columns } = screen;
  if (address + count < cells.length || screen.fieldStart(address) === NO_FIELD) return screen.slide(address, count, 1);
  for (let from = address + count - 1; from >= address; from--) {
    cells[((from + 1) % rows) * columns] = cells[(from % rows) * columns];
  }
}
