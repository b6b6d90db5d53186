import { COLORS, HIGHLIGHTS } from '@greenroom/tn3270';
import type { FieldAttributes, Style } from '@greenroom/tn3270';
import { BadValue, excerpt } from '../problem.ts';

const STYLE_WORDS = new Map<string, Style>([
  ...COLORS.map((color) => [color.toUpperCase(), { color }] as const),
  ...COLORS.map((background) => [`ON-${background.toUpperCase()}`, { background }] as const),
  ...HIGHLIGHTS.map((highlight) => [highlight.toUpperCase(), { highlight }] as const),
  ['APL', { charset: 'apl' }],
  ['DBCS', { charset: 'dbcs' }],
]);

const FIELD_WORDS = new Map<string, Partial<FieldAttributes>>([
  ['INPUT', { protected: false }],
  ['PROTECTED', { protected: true }],
  ['SKIP', { protected: true, numeric: true }],
  ['NUMERIC', { numeric: true }],
  ['SELECTABLE', { display: 'selectable' }],
  ['BRIGHT', { display: 'bright' }],
  ['HIDDEN', { display: 'hidden' }],
  ['MODIFIED', { modified: true }],
  ['MIXED', { mixedInput: true }],
  ...STYLE_WORDS,
]);

function mergeWords<T extends object>(words: readonly string[], meanings: Map<string, T>, examples: string): T {
  const merged: Record<string, unknown> = {};
  for (const word of words) {
    const meaning = meanings.get(word);
    if (!meaning) throw new BadValue(`${excerpt(word)} is not an attribute.`, `Use words such as ${examples}.`);
    for (const [name, value] of Object.entries(meaning)) {
      if (name in merged && merged[name] !== value) {
        throw new BadValue(`${word} contradicts a word before it.`, 'Keep one of the two.');
      }
      merged[name] = value;
    }
  }
  return merged as T;
}

export const parseStyle = (words: readonly string[]): Style =>
  mergeWords(words, STYLE_WORDS, 'RED, ON-BLUE or REVERSE');

export function parseFieldAttributes(words: readonly string[]): FieldAttributes {
  const given = mergeWords(words, FIELD_WORDS, 'INPUT, PROTECTED, SKIP, BRIGHT or RED');
  return { protected: false, numeric: false, display: 'normal', modified: false, ...given };
}

const joinWords = (words: (string | false | undefined)[]): string => words.filter(Boolean).join(' ').toUpperCase();

export function formatStyle({ color, background, highlight, charset }: Style): string {
  return joinWords([color, background && `on-${background}`, highlight, charset]);
}

export function formatFieldAttributes(field: FieldAttributes): string {
  const protection = field.numeric ? 'skip' : 'protected';
  return joinWords([
    field.protected ? protection : 'input',
    !field.protected && field.numeric && 'numeric',
    field.display !== 'normal' && field.display,
    field.modified && 'modified',
    field.mixedInput && 'mixed',
    formatStyle(field),
  ]);
}
