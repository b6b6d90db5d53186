import { cellText, simpleText } from './text.ts';

/** Put into a cell that no phrase may cross. It is white space and a line end to a pattern, but not a blank. */
export const BOUNDARY = '\u2028';

/** Cells by their index, from 0. The end is not included. */
export interface CellRun {
  readonly start: number;
  readonly end: number;
}

export interface TextMatch extends CellRun {
  /** The text that matched, and then that of each group of the pattern. */
  readonly texts: readonly string[];
}

/**
 * The cells of a screen, or of a part of one, as one string to search. Every result is in cells, which differ from
 * indexes of the string: a double-byte character has two cells, and one cell may hold several code units.
 */
export class ScreenText {
  readonly text: string;
  readonly #whole: CellRun;
  /** Both are missing where each cell has exactly one code unit. */
  readonly #indexOfCell?: number[];
  readonly #cellOfIndex?: number[];

  constructor(cells: readonly string[]) {
    this.#whole = { start: 0, end: cells.length };
    const simple = simpleText(cells, 0, cells.length);
    this.text = simple ?? cells.map(cellText).join('');
    if (simple !== undefined) return;
    const [indexes, owners]: number[][] = [[], []];
    for (let cell = 0; cell <= cells.length; cell++) {
      indexes.push(owners.length);
      for (let units = cells[cell]?.length ?? 1; units > 0; units--) owners.push(cell);
    }
    [this.#indexOfCell, this.#cellOfIndex] = [indexes, owners];
  }

  /** Where a cell starts in `text`. */
  indexOf(cell: number): number {
    return this.#indexOfCell?.[cell] ?? cell;
  }

  /** The cell that holds an index of `text`. */
  cellAt(index: number): number {
    return this.#cellOfIndex?.[index] ?? Math.min(index, this.#whole.end);
  }

  slice({ start, end }: CellRun): string {
    return this.text.slice(this.indexOf(start), this.indexOf(end));
  }

  /** The first match. For a pattern, `^` and `$` are the ends of `within`. */
  find(wanted: string | RegExp, within = this.#whole): TextMatch | undefined {
    const text = this.slice(within);
    if (typeof wanted === 'string') {
      const index = text.indexOf(wanted);
      return index < 0 ? undefined : this.#matchAt(within, index, [wanted]);
    }
    wanted.lastIndex = 0;
    const found = wanted.exec(text);
    return found ? this.#matchAt(within, found.index, found) : undefined;
  }

  /** Every match that is not empty, in order and without overlap. */
  findAll(pattern: RegExp, within = this.#whole): TextMatch[] {
    const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);
    return [...this.slice(within).matchAll(everywhere)]
      .filter(([text]) => text !== '')
      .map((found) => this.#matchAt(within, found.index, found));
  }

  /** A match that ends inside a cell, or in the first half of a character, takes all of it. */
  #matchAt(within: CellRun, index: number, texts: readonly string[]): TextMatch {
    const first = this.indexOf(within.start) + index;
    const start = this.cellAt(first);
    if (texts[0] === '') return { start, end: start, texts };
    const lastCell = this.cellAt(first + texts[0].length - 1);
    return { start, end: this.cellAt(this.indexOf(lastCell + 1)), texts };
  }
}
