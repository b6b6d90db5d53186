import { offsetOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';

/** A run of cells that accept input, as indexes of `ScreenImage.cells`. `end` is the first cell past them. */
export interface InputArea {
  readonly start: number;
  readonly end: number;
  readonly hidden: boolean;
}

/** In screen order. A field that wraps past the last cell gives two areas, and an unformatted screen gives one. */
export function inputAreas(image: ScreenImage): InputArea[] {
  const { cells, fields } = image;
  const attributes = [-1, ...fields.map((field) => offsetOf(image, field)), cells.length];
  return [fields.at(-1), ...fields].flatMap((field, index) => {
    const [start, end] = [attributes[index] + 1, attributes[index + 1]];
    return field?.protected || start === end ? [] : { start, end, hidden: field?.display === 'hidden' };
  });
}
