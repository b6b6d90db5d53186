import { Ebcdic, Order } from '../codes.ts';
import { readText } from '../datastream/inbound.ts';
import type { ScreenBuffer } from '../screen/buffer.ts';
import { ESCAPED } from '../screen/cell.ts';

const MAX_INPUT_BYTES = 255;

interface SavedSscpScreen {
  writeAddress: number;
  inputStart: number;
}

/** The screen of an SSCP-LU session: text without fields that scrolls, where input is what follows the last output. */
export class SscpScreen {
  readonly #screen: ScreenBuffer;
  #writeAddress = 0;
  #inputStart = 0;

  constructor(screen: ScreenBuffer) {
    this.#screen = screen;
  }

  save(): SavedSscpScreen {
    return { writeAddress: this.#writeAddress, inputStart: this.#inputStart };
  }

  load(saved: SavedSscpScreen): void {
    this.#writeAddress = saved.writeAddress;
    this.#inputStart = saved.inputStart;
  }

  /** The screen was erased. */
  reset(): void {
    this.#writeAddress = this.#inputStart = 0;
  }

  /** Orders are not valid in SSCP text. Some hosts send them anyway, so their operands are skipped. */
  write(bytes: Uint8Array): void {
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (byte === Ebcdic.newLine) {
        do this.#store(Ebcdic.null);
        while (this.#writeAddress % this.#screen.columns);
      } else if (byte === Order.startField) {
        index++;
        this.#store(Ebcdic.space);
      } else if (byte === Order.graphicEscape) {
        if (++index < bytes.length) this.#store(ESCAPED | Math.max(bytes[index], Ebcdic.space));
      } else if (byte === Order.setBufferAddress) index += 2;
      else if (byte !== Order.insertCursor) this.#store(byte);
    }
    this.#screen.cursor = this.#inputStart = this.#writeAddress;
  }

  /** Typing has just filled the last cell: makes room for more. */
  scrollForInput(): void {
    this.#scroll();
    this.#screen.cursor = this.#writeAddress;
  }

  /** Returns what was typed, and goes to a new row for the answer. */
  takeInput(): number[] {
    const screen = this.#screen;
    const input = readText(screen, this.#inputStart, screen.cells.length - this.#inputStart).slice(0, MAX_INPUT_BYTES);
    this.#writeAddress = screen.rowStart(screen.cursor) + screen.columns;
    if (this.#writeAddress === screen.cells.length) this.#scroll();
    screen.cursor = this.#inputStart = this.#writeAddress;
    return input;
  }

  #store(cell: number): void {
    this.#screen.cells[this.#writeAddress++] = cell;
    if (this.#writeAddress === this.#screen.cells.length) this.#scroll();
  }

  #scroll(): void {
    const { cells, columns } = this.#screen;
    this.#screen.scrollUp();
    this.#writeAddress = cells.length - columns;
    this.#inputStart = Math.max(this.#inputStart - columns, 0);
  }
}
