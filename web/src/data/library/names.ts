/** Leaves room for a number after it. */
const LONGEST = 56;

/** The words of a text as a name spells them: in lower case, without accents, and only Latin letters and digits. */
export function wordsOf(text: string): string[] {
  const plain = text.toLowerCase().replaceAll('ß', 'ss').normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.match(/[a-z\d]+/g) ?? [];
}

/** What a title or a typed name becomes in a link. Empty if it has no Latin letter and no digit. */
export const nameFrom = (text: string): string => wordsOf(text).join('-').slice(0, LONGEST).replace(/-$/, '');
