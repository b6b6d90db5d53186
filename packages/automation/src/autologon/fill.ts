import type { ScreenImage } from '@greenroom/tn3270';
import { InputError, inputAtCursor, inputLabelled } from '../driver/inputs.ts';
import type { InputPlace, LabelledText } from '../driver/inputs.ts';
import { expand, isSecret, listOf } from './recipe.ts';
import type { Values } from './recipe.ts';
import type { LogonScreen, Texts } from './types.ts';

/** A field whose text is empty is left out, and so keeps what the host put there. */
export function textsFor({ type = '', fill = {} }: LogonScreen, values: Values): LabelledText[] {
  return [[undefined, type] as const, ...Object.entries(fill)]
    .map(([label, template]) => ({ label, text: expand(template, values), isPassword: isSecret(template) }))
    .filter(({ text }) => text !== '');
}

/** The first field that has one of the labels, or else the one at the cursor. Throws an `InputError`. */
export function commandInput(image: ScreenImage, name: string, labels?: Texts): InputPlace {
  const labelled = listOf(labels).map((label) => inputLabelled(image, label));
  const place = labelled.find(Boolean) ?? inputAtCursor(image);
  // In a hidden field, the host would take the command for a wrong password.
  if (!place || place.field?.display === 'hidden') throw new InputError(`The screen has no input for ${name}.`);
  return place;
}
