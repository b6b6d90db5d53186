import { BadValue } from '../problem.ts';
import { formatCellName, parseCellName, UNPRINTABLE } from './characters.ts';

/** The index of the quote that ends a string, or -1. */
function closingQuote(text: string, opening: number): number {
  let index = text.indexOf('"', opening + 1);
  while (index >= 0 && text[index + 1] === '"') index = text.indexOf('"', index + 2);
  return index;
}

/**
 * Reads bare text, or quoted strings with the names of controls between them: `"12" DUP`.
 * The messages never repeat the text, which may be a password typed in by hand.
 */
export function parseTypedText(value: string): string {
  const source = value.trim();
  if (/^“.*”$/s.test(source)) return source.slice(1, -1);
  if (!source.startsWith('"')) return source;
  const token = /"|[^\s"]+/g;
  let text = '';
  for (let match = token.exec(source); match; match = token.exec(source)) {
    if (match[0] === '"') {
      const end = closingQuote(source, match.index);
      if (end < 0) throw new BadValue('A quote is not closed.', 'End the text with ", and double each " inside it.');
      text += source.slice(match.index + 1, end).replaceAll('""', '"');
      token.lastIndex = end + 1;
    } else {
      const control = parseCellName(match[0].toUpperCase());
      if (!control) throw new BadValue('Text follows the closing quote.', 'Move it inside, and double each " there.');
      text += control;
    }
  }
  return text;
}

const AROUND_CONTROLS = new RegExp(`(${UNPRINTABLE.source})`, 'u');

export function formatTypedText(text: string): string {
  const parts = text
    .split(AROUND_CONTROLS)
    .map((part, index) => (index % 2 ? formatCellName(part) : `"${part.replaceAll('"', '""')}"`));
  // The first string stays even when empty, or the record would be bare text.
  return parts.filter((part, index) => index === 0 || part !== '""').join(' ');
}
