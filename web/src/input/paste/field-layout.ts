import type { ScreenImage } from '@greenroom/tn3270';
import { inputAreas } from '../../screen/input-areas.ts';
import type { InputArea } from '../../screen/input-areas.ts';

/** How the input fields of a screen lie to one another. Places are indexes of `ScreenImage.cells`. */
export class FieldLayout {
  readonly #image: ScreenImage;
  readonly #areas: InputArea[];

  constructor(image: ScreenImage) {
    this.#image = image;
    this.#areas = inputAreas(image);
  }

  at(place: number): InputArea | undefined {
    return this.#areas.find(({ start, end }) => start <= place && place < end);
  }

  after({ end }: InputArea): InputArea | undefined {
    return this.#areas.find(({ start }) => start >= end);
  }

  /** The first place of the next row. */
  rowAfter(place: number): number {
    return place - this.#columnOf(place) + this.#image.columns;
  }

  /** Fields with no word between them are parts of one value, such as a date. A label starts another. */
  areJoined(first: InputArea, second: InputArea): boolean {
    return !/\p{L}/u.test(this.#image.cells.slice(first.end, second.start).join(''));
  }

  /** The field that goes on a column which began at `top`, on a row after the one of `place`. */
  below(top: InputArea, place: number): InputArea | undefined {
    const { cells, columns } = this.#image;
    const left = this.#columnOf(top.start);
    const distance = ({ start }: InputArea): number => Math.abs(this.#columnOf(start) - left);
    const overlaps = ({ start, end }: InputArea): boolean =>
      this.#columnOf(start) < left + top.end - top.start && this.#columnOf(start) + end - start > left;
    // A form's fields need not line up. A column further right passes over the rows that have no field in it.
    const isLeftmost = this.#inRow(top.start - left)[0] === top;
    for (let row = this.rowAfter(place); row < cells.length; row += columns) {
      const areas = this.#inRow(row);
      const found = areas.filter(overlaps).sort((a, b) => distance(a) - distance(b))[0];
      if (found || (isLeftmost && areas.length > 0)) return found ?? areas[0];
    }
    return undefined;
  }

  /** Whether this many lines from `top` would land in one field of several rows, or in equal fields as of an editor. */
  isTextArea(top: InputArea, lines: number): boolean {
    if (this.spansRows(top)) return true;
    let area = this.below(top, top.start);
    for (let line = 1; area && line < lines; line++, area = this.below(top, area.end - 1)) {
      const isEqual = this.#columnOf(area.start - top.start) === 0 && area.end - area.start === top.end - top.start;
      if (!isEqual) return false;
    }
    return true;
  }

  spansRows({ start, end }: InputArea): boolean {
    return end > this.rowAfter(start);
  }

  /** Where a line of text starts: on the first row after the one of `place` that takes input at the margin or right of it. */
  atMargin(margin: number, place: number): number | undefined {
    const { columns, cells } = this.#image;
    for (let row = this.rowAfter(place); row < cells.length; row += columns) {
      const area = this.#areas.find(({ end }) => end > row + margin);
      if (area && area.start < row + columns) return Math.max(area.start, row + margin);
    }
    return undefined;
  }

  #columnOf(place: number): number {
    return place % this.#image.columns;
  }

  #inRow(first: number): InputArea[] {
    return this.#areas.filter(({ start }) => start >= first && start < first + this.#image.columns);
  }
}
