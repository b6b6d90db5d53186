/** What word processors put in the place of plain characters. */
const PLAIN_FORMS: readonly [RegExp, string][] = [
  [/[‘-‛′]/, "'"],
  [/[“-‟″]/, '"'],
  [/[‐-―−]/, '-'],
  [/[\u00a0\u2000-\u200a\u202f]/, ' '],
];

export const plainForm = (character: string): string =>
  PLAIN_FORMS.find(([typographic]) => typographic.test(character))?.[1] ?? character;

/** A letter and its accents count as one, and an ellipsis as three full stops. */
export const charactersOf = (text: string): string[] => text.replaceAll('…', '...').match(/.\p{M}*/gsu) ?? [];
