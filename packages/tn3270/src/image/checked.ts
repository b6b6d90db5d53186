// The published readers. A position that counts from 0, or is none at all, would otherwise read as blanks.
import { assertOnScreen } from './image.ts';
import type { Position, ScreenImage } from './image.ts';
import { fieldAt as uncheckedFieldAt, textAt as uncheckedTextAt } from './text.ts';
import type { Field } from './text.ts';

/** The text of `length` cells, going on over the ends of rows. Throws a RangeError for an impossible start or length. */
export function textAt(image: ScreenImage, start: Position, length: number): string {
  assertOnScreen(image, start);
  if (!Number.isInteger(length) || length < 0 || length > image.cells.length) {
    throw new RangeError(`The length cannot be ${length}. Give a number of cells from 0 to ${image.cells.length}.`);
  }
  return uncheckedTextAt(image, start, length);
}

/** The field of a cell, its attribute's included. Undefined without fields. Throws a RangeError outside the screen. */
export function fieldAt(image: ScreenImage, position: Position): Field | undefined {
  assertOnScreen(image, position);
  return uncheckedFieldAt(image, position);
}
