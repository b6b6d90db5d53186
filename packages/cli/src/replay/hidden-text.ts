import type { HiddenInput } from '@greenroom/automation/replay';
import { secretFrom } from '../prompt.ts';

function variablesFor({ label = '' }: HiddenInput, number: number): string[] {
  const words = label.toUpperCase().match(/[A-Z\d]+/g) ?? [];
  // A label of digits alone would be mistaken for another input's number.
  const names = /[A-Z]/.test(words.join('')) ? [number, words.join('_')] : [number];
  return names.map((name) => `GREENROOM_HIDDEN_${name}`);
}

/** `number` counts the hidden inputs of the whole run, from 1. */
export async function hiddenText(input: HiddenInput, number: number, file: string): Promise<string> {
  const variables = variablesFor(input, number);
  const what = `${input.label ?? 'Hidden input'} (${file}, screen ${input.image})`;
  const text = await secretFrom(variables, `${what}: `);
  if (text !== undefined) return text;
  throw new Error(`${what} is not in the script. Set ${variables.join(' or ')}, or run in a terminal to be asked.`);
}
