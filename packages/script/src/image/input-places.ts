import { fieldsOf, isOnScreen, offsetOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';

/** The position on a screen at which an entry's text is typed. */
export interface Place {
  readonly offset: number;
  /** The cells from here to the end of the field or, without fields, of the screen. 0 on a field attribute. */
  readonly room: number;
  readonly field?: Field;
  /** In `ScreenImage.fields`; -1 on a screen without fields. */
  readonly fieldIndex: number;
}

export type FindPlace = (at: Position | number) => Place | undefined;

export const takesInput = (field: Field): boolean => !field.protected && field.length > 0;

/** In screen order, which is how a script numbers them. */
export const inputFieldsOf = (screen: ScreenImage, fields = fieldsOf(screen)): Field[] =>
  fields.filter(takesInput).sort((a, b) => offsetOf(screen, a) - offsetOf(screen, b));

/** A field may go on from the last cell of the screen to the first. */
export const offsetsOf = (screen: ScreenImage, field: Field): number[] =>
  Array.from({ length: field.length }, (_, index) => (offsetOf(screen, field) + index) % screen.cells.length);

function finderOf(screen: ScreenImage): FindPlace {
  const total = screen.cells.length;
  const fields = fieldsOf(screen);
  // Cells before the first attribute belong to the last field.
  const owners = new Int32Array(total).fill(fields.length - 1);
  screen.fields.forEach((start, index) => {
    const next = screen.fields[index + 1];
    owners.fill(index, offsetOf(screen, start), next ? offsetOf(screen, next) : total);
  });
  // A screen without fields has one place for input: the cursor.
  const numbered: readonly (Position | undefined)[] =
    fields.length > 0 ? inputFieldsOf(screen, fields) : [screen.cursor];

  return (at) => {
    const position = typeof at === 'number' ? numbered[at - 1] : at;
    if (!position || !isOnScreen(screen, position)) return undefined;
    const offset = offsetOf(screen, position);
    const fieldIndex = owners[offset];
    if (fieldIndex < 0) return { offset, room: total - offset, fieldIndex };
    const field = fields[fieldIndex];
    const intoField = (offset - offsetOf(screen, field) + total) % total;
    return { offset, room: Math.max(0, field.length - intoField), field, fieldIndex };
  };
}

/** An image never changes, and one edit or one input asks about the same image many times. */
const finders = new WeakMap<ScreenImage, FindPlace>();

export function placesOn(screen: ScreenImage): FindPlace {
  if (!finders.has(screen)) finders.set(screen, finderOf(screen));
  return finders.get(screen)!;
}
