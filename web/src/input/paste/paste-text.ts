/** What word processors put in the place of plain characters. */
const PLAIN_FORMS: readonly [RegExp, string][] = [
  [/[‘-‛′]/, "'"],
  [/[“-‟″]/, '"'],
  [/[‐-―−]/, '-'],
  [/[\u00a0\u2000-\u200a\u202f]/, ' '],
];

/** A spreadsheet quotes a cell that holds a line end. Other quotes are part of the text. */
const QUOTED_CELL = /(?<=^|[\t\n])"((?:[^"\t]|"")*)"(?=$|[\t\n])/g;

export const plainForm = (character: string): string =>
  PLAIN_FORMS.find(([typographic]) => typographic.test(character))?.[1] ?? character;

/** A letter and its accents count as one, and an ellipsis as three full stops. */
export const charactersOf = (text: string): string[] => text.replaceAll('…', '...').match(/.\p{M}*/gsu) ?? [];

/** The lines of pasted text, each split at its tabs, without controls and characters of no width. */
export function tableOf(pasted: string): string[][] {
  let text = pasted.replace(/\r\n?|[\v\x85\u2028\u2029]/g, '\n').replace(/(?![\t\n])[\p{Cc}\p{Cf}]/gu, '');
  if (text.includes('\t')) {
    text = text.replace(QUOTED_CELL, (cell, inner: string) =>
      inner.includes('\n') ? inner.replaceAll('""', '"').replaceAll('\n', ' ') : cell,
    );
  }
  return text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'));
}
