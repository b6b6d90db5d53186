/** Gets the texts that a script does not hold, from the environment or a prompt. */
import type { MissingInput } from '@greenroom/automation/replay';
import { secretFrom } from '../prompt.ts';

type Kind = 'Hidden' | 'Masked';

function variablesFor(kind: Kind, { label = '' }: MissingInput, number: number): string[] {
  const words = label.toUpperCase().match(/[A-Z\d]+/g) ?? [];
  // A label of digits alone would be mistaken for another input's number.
  const names = /[A-Z]/.test(words.join('')) ? [number, words.join('_')] : [number];
  return names.map((name) => `GREENROOM_${kind.toUpperCase()}_${name}`);
}

/** `number` counts the inputs of this kind in the whole run, from 1. */
export async function missingText(kind: Kind, input: MissingInput, number: number, file: string): Promise<string> {
  const variables = variablesFor(kind, input, number);
  // One asterisk is far more often a pattern for "all" than a masked character, so it needs no answer.
  if (input.text.trim() === '*' && !variables.some((name) => process.env[name])) return input.text;
  const what = `${input.label ?? `${kind} input`} (${file}, screen ${input.image})`;
  const text = await secretFrom(variables, `${what}: `);
  if (text !== undefined) return text;
  const cause = kind === 'Hidden' ? 'is not in the script' : 'is masked in the script';
  throw new Error(`${what} ${cause}. Set ${variables.join(' or ')}, or run in a terminal to be asked.`);
}
