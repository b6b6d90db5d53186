/** Finds the places on a screen where text can be typed. */
import { inputFieldsOf, placesOn } from '@greenroom/script';
import { labelOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';

/** A text cannot be typed, or a key sent. The message never quotes the text. */
export class InputError extends Error {}

export class MissingInputError extends InputError {
  constructor(name: string) {
    super(`The screen has no input for ${name}.`);
  }
}

export interface InputPlace {
  readonly position: Position;
  /** The cells from the position to the end of its field. */
  readonly room: number;
  /** Missing on a screen without fields. */
  readonly field?: Field;
}

export interface PlacedText extends InputPlace {
  readonly text: string;
  /** What a message calls the place. */
  readonly name: string;
}

export interface LabelledText {
  /** A field's label, or "row,column". Without it, the text goes to the cursor. */
  readonly label?: string;
  readonly text: string;
  /** A password is typed only into a hidden field. */
  readonly isPassword?: boolean;
}

const startOf = (field: Field): InputPlace => ({ position: field, room: field.length, field });
const wordsOf = (label = ''): string =>
  label
    .toUpperCase()
    .replace(/[\s.:=>_-]+/g, ' ')
    .trim();

export function inputAt(image: ScreenImage, position: Position): InputPlace | undefined {
  const { room, field } = placesOn(image)(position) ?? {};
  return room && !field?.protected ? { position, room, field } : undefined;
}

/** Some hosts leave the cursor outside any input field. The first one is then meant. */
export function inputAtCursor(image: ScreenImage): InputPlace | undefined {
  return inputAt(image, image.cursor ?? { row: 1, column: 1 }) ?? inputFieldsOf(image).map(startOf).at(0);
}

/** The first input field with this label, in any letter case and whatever its punctuation, or the place "row,column". */
export function inputLabelled(image: ScreenImage, label: string): InputPlace | undefined {
  const [, row, column] = (/^(\d+) *, *(\d+)$/.exec(label) ?? []).map(Number);
  if (row !== undefined) return inputAt(image, { row, column });
  const field = inputFieldsOf(image).find((input) => wordsOf(labelOf(image, input)) === wordsOf(label));
  return field && startOf(field);
}

/** Throws an `InputError`. */
export function placeByLabel(image: ScreenImage, { label, text, isPassword }: LabelledText): PlacedText {
  const name = label === undefined ? 'the field at the cursor' : `the field "${label}"`;
  const place = label === undefined ? inputAtCursor(image) : inputLabelled(image, label);
  if (!place) throw new MissingInputError(name);
  if (isPassword && place.field?.display !== 'hidden') {
    throw new InputError(`The password was not typed, because ${name} would show it.`);
  }
  return { ...place, name, text };
}
