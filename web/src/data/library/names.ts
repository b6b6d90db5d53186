/** Leaves room for a number after it. */
const LONGEST = 56;

/** What a title or a typed name becomes in a link. Empty if it has no Latin letter and no digit. */
export function nameFrom(text: string): string {
  const plain = text.toLowerCase().replaceAll('ß', 'ss').normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.match(/[a-z\d]+/g) ?? []).join('-').slice(0, LONGEST).replace(/-$/, '');
}
