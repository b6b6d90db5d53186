import { fieldAt, fieldsOf, isOnScreen, labelOf, offsetOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';
import { InputError } from '../replay/placing.ts';
import type { Stroke } from '../replay/placing.ts';
import { expand, isSecret, listOf } from './recipe.ts';
import type { Values } from './recipe.ts';
import type { LogonScreen, Texts } from './types.ts';

type Place = Pick<Stroke, 'position' | 'room' | 'field'>;

const inputsOf = (image: ScreenImage): Field[] => fieldsOf(image).filter((field) => !field.protected && field.length);
const wholeOf = (field: Field): Place => ({ position: field, room: field.length, field });
const wordsOf = (label = ''): string =>
  label
    .toUpperCase()
    .replace(/[\s.:=>_-]+/g, ' ')
    .trim();

function placeAt(image: ScreenImage, position: Position): Place | undefined {
  if (!isOnScreen(image, position)) return undefined;
  const size = image.cells.length;
  const field = fieldAt(image, position);
  if (!field) return { position, room: size - offsetOf(image, position) };
  const room = field.length - ((offsetOf(image, position) - offsetOf(image, field) + size) % size);
  return !field.protected && room > 0 ? { position, room, field } : undefined;
}

/** Some hosts leave the cursor outside any input. */
function placeAtCursor(image: ScreenImage): Place | undefined {
  return placeAt(image, image.cursor ?? { row: 1, column: 1 }) ?? inputsOf(image).map(wholeOf).at(0);
}

function placeNamed(image: ScreenImage, name: string): Place | undefined {
  const [, row, column] = (/^(\d+) *, *(\d+)$/.exec(name) ?? []).map(Number);
  if (row !== undefined) return placeAt(image, { row, column });
  const field = inputsOf(image).find((input) => wordsOf(labelOf(image, input)) === wordsOf(name));
  return field && wholeOf(field);
}

/** A field whose text comes to nothing keeps what the host put there. Throws an `InputError`. */
export function strokesFor(image: ScreenImage, { type, fill = {} }: LogonScreen, values: Values): Stroke[] {
  const strokeOf = (template: string, name: string, place: Place | undefined): Stroke[] => {
    const text = expand(template, values);
    if (!text) return [];
    if (!place) throw new InputError(`The screen has no input for ${name}. Correct the host's log-on recipe.`);
    if (isSecret(template) && place.field?.display !== 'hidden') {
      throw new InputError(`The password was not typed, because ${name} would show it.`);
    }
    return [{ ...place, name, text }];
  };
  return [
    ...strokeOf(type ?? '', 'the field at the cursor', placeAtCursor(image)),
    ...Object.entries(fill).flatMap(([name, text]) => strokeOf(text, `the field "${name}"`, placeNamed(image, name))),
  ];
}

export function strokesForCommand(image: ScreenImage, text: string, name: string, labels?: Texts): Stroke[] {
  if (!text) return [];
  const named = listOf(labels).map((label) => placeNamed(image, label));
  const place = named.find(Boolean) ?? placeAtCursor(image);
  // In a hidden field it would be a guess at a password.
  if (!place || place.field?.display === 'hidden') throw new InputError(`The screen has no input for ${name}.`);
  return [{ ...place, name, text }];
}
