import { escapeRegExp } from '@greenroom/script/patterns';
import { cellText } from '@greenroom/tn3270';

export interface Pattern {
  readonly text: string;
  readonly wildcard?: string;
  readonly caseBlind?: boolean;
}

/** From one cell up to, but without, another. */
export interface CellRange {
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;

function sourceOf({ text, wildcard }: Pattern): string {
  return Array.from(text, (character) => (character === wildcard ? '.' : escapeRegExp(character))).join('');
}

/** Undefined where any cell is not exactly one code unit. Every transaction comes this way. */
function simpleText(cells: readonly string[]): string | undefined {
  const codes = new Array<number>(cells.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell.length !== 1) return undefined;
    const code = cell.charCodeAt(0);
    codes[index] = code >= SPACE ? code : code === 0 ? SPACE : cellText(cell).charCodeAt(0);
  }
  return String.fromCharCode.apply(null, codes);
}

/** Cells as one string to search. Places are counted in cells, of which a double-byte character has two. */
export class CellText {
  readonly #text: string;
  /** Where each cell starts in the text, and then its end. Not needed where the two counts agree. */
  readonly #starts?: number[];

  constructor(cells: readonly string[]) {
    const simple = simpleText(cells);
    this.#text = simple ?? cells.map(cellText).join('');
    if (simple !== undefined) return;
    let length = 0;
    this.#starts = [0, ...cells.map((cell) => (length += cell.length))];
  }

  slice({ start, end }: CellRange): string {
    return this.#text.slice(this.#indexOf(start), this.#indexOf(end));
  }

  first(pattern: Pattern, within: CellRange): CellRange | undefined {
    const { text, wildcard, caseBlind } = pattern;
    if (wildcard || caseBlind) return this.match(new RegExp(sourceOf(pattern), caseBlind ? 'isu' : 'su'), within);
    const index = this.slice(within).indexOf(text);
    return index < 0 ? undefined : this.#rangeOf(this.#indexOf(within.start) + index, text.length);
  }

  last(pattern: Pattern): CellRange | undefined {
    const found = new RegExp(`^(.*)(${sourceOf(pattern)})`, pattern.caseBlind ? 'isu' : 'su').exec(this.#text);
    return found ? this.#rangeOf(found[1].length, found[2].length) : undefined;
  }

  match(expression: RegExp, within: CellRange): CellRange | undefined {
    expression.lastIndex = 0;
    const found = expression.exec(this.slice(within));
    return found ? this.#rangeOf(this.#indexOf(within.start) + found.index, found[0].length) : undefined;
  }

  #indexOf(cell: number): number {
    return this.#starts?.[cell] ?? cell;
  }

  #rangeOf(index: number, length: number): CellRange {
    const cellAt = (at: number): number => this.#starts?.findLastIndex((start) => start <= at) ?? at;
    return { start: cellAt(index), end: cellAt(index + length) };
  }
}
