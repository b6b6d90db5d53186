import type { ScreenBuffer } from '../screen/buffer.ts';
import { LATIN1 } from '../screen/cell.ts';

const Ascii = {
  bell: 0x07,
  backspace: 0x08,
  tab: 0x09,
  lineFeed: 0x0a,
  formFeed: 0x0c,
  return: 0x0d,
  escape: 0x1b,
} as const;
const TAB_WIDTH = 8;
const MAX_SEQUENCE_LENGTH = 32;

export const isLatin1Graphic = (code: number): boolean =>
  (code >= 0x20 && code < 0x7f) || (code >= 0xa0 && code <= 0xff);

interface SavedLineScreen {
  sequence: string | undefined;
  wrapDue: boolean;
}

/**
 * Shows plain Telnet text (NVT), such as a banner or a prompt before 3270 mode.
 * Of ANSI sequences it follows those that place the cursor or erase, and drops the rest.
 */
export class LineScreen {
  readonly #screen: ScreenBuffer;
  /** What has followed an escape so far. Undefined outside a sequence. */
  #sequence: string | undefined;
  /** The last column is filled, and the next character goes to a new row. */
  #wrapDue = false;

  constructor(screen: ScreenBuffer) {
    this.#screen = screen;
  }

  save(): SavedLineScreen {
    return { sequence: this.#sequence, wrapDue: this.#wrapDue };
  }

  load(saved: SavedLineScreen): void {
    this.#sequence = saved.sequence;
    this.#wrapDue = saved.wrapDue;
  }

  /** The screen was erased. */
  reset(): void {
    this.#sequence = undefined;
    this.#wrapDue = false;
  }

  /** Returns whether the text rang the bell. */
  write(bytes: Iterable<number>): boolean {
    let rang = false;
    for (const byte of bytes) {
      if (this.#sequence !== undefined) this.#continueSequence(this.#sequence + String.fromCharCode(byte));
      else if (isLatin1Graphic(byte)) this.#print(byte);
      else if (byte === Ascii.bell) rang = true;
      else this.#control(byte);
    }
    return rang;
  }

  /** Erases the character before the cursor, also over the start of a row. */
  eraseLastCharacter(): void {
    const screen = this.#screen;
    if (!this.#wrapDue && screen.cursor > 0) screen.cursor--;
    this.#wrapDue = false;
    screen.cells[screen.cursor] = 0;
  }

  get #row(): number {
    return Math.floor(this.#screen.cursor / this.#screen.columns);
  }

  get #column(): number {
    return this.#screen.cursor % this.#screen.columns;
  }

  #print(byte: number): void {
    const screen = this.#screen;
    if (this.#wrapDue) this.#nextRow(0);
    screen.cells[screen.cursor] = LATIN1 | byte;
    if (this.#column === screen.columns - 1) this.#wrapDue = true;
    else screen.cursor++;
  }

  #control(byte: number): void {
    if (byte === Ascii.escape) this.#sequence = '';
    else if (byte === Ascii.return) this.#moveTo(this.#row, 0);
    else if (byte === Ascii.lineFeed || byte === Ascii.formFeed) this.#nextRow(this.#column);
    else if (byte === Ascii.backspace) this.#moveTo(this.#row, this.#column - 1);
    else if (byte === Ascii.tab) this.#moveTo(this.#row, this.#column + TAB_WIDTH - (this.#column % TAB_WIDTH));
  }

  #nextRow(column: number): void {
    if (this.#row === this.#screen.rows - 1) this.#screen.scrollUp();
    this.#moveTo(this.#row + 1, column);
  }

  #moveTo(row: number, column: number): void {
    const { rows, columns } = this.#screen;
    const within = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));
    this.#screen.cursor = within(row, rows) * columns + within(column, columns);
    this.#wrapDue = false;
  }

  #continueSequence(sequence: string): void {
    const unfinished = /^(\[[ -?]*|[ -/]+)$/.test(sequence) && sequence.length < MAX_SEQUENCE_LENGTH;
    this.#sequence = unfinished ? sequence : undefined;
    const match = /^\[(\d*);?(\d*)([HfJK])$/.exec(sequence);
    if (!match) return;
    const [first, second, action] = [Number(match[1]), Number(match[2]), match[3]];
    const { cells, columns, cursor } = this.#screen;
    if (action === 'H' || action === 'f') return this.#moveTo(first - 1, second - 1);
    const [start, end] = action === 'J' ? [0, cells.length] : [cursor - this.#column, cursor - this.#column + columns];
    // 0 erases from the cursor on, 1 up to the cursor, and 2 both.
    cells.fill(0, first === 0 ? cursor : start, first === 1 ? cursor + 1 : end);
  }
}
