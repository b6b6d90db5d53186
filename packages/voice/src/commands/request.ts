import { quote } from '@greenroom/operands';
import type { PlayRequest } from './types.ts';

function operandText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'YES' : 'NO';
  return [value].flat().map(String).map(quote).join(' ');
}

/** Writes a typed request as its command, so that both are checked by the same rules. */
export function commandFor(verb: string, request: object): [text: string, words?: string[]] {
  const { words, ...operands } = request as Partial<PlayRequest>;
  const text = Object.entries(operands)
    .filter(([, value]) => value !== undefined)
    .reduce((text, [key, value]) => `${text} ${key}(${operandText(value)})`, verb);
  if (words === undefined) return [text];
  return [`${text} FILETYPE(WORDLIB) VAR(WORDS)`, [words].flat().join(' ').match(/\S+/g) ?? []];
}
