import { splitPopups } from '../edit/source.ts';
import type { ScriptLine } from '../model.ts';
import { GROUP_TAGS, scopeOf } from '../syntax/lines.ts';
import { plainLine } from './glyphs.ts';
import type { DataLine } from './glyphs.ts';

/** Records after whose tag any text may stand. The others hold only places, times and attributes. */
const OPEN_TAGS = new Set(['TITLE', 'DESCRIPTION', 'CHAPTER', 'PAUSE', ...GROUP_TAGS]);

function recordLine(line: ScriptLine): DataLine[] {
  const { tag, text, value } = line;
  if (!scopeOf(tag)) return [plainLine(line, text.replace(/^\s*\*/, '').length)];
  const isSequenceNumber = GROUP_TAGS.has(tag) && /^\d{7}$/.test(value);
  return OPEN_TAGS.has(tag) && !isSequenceNumber ? [plainLine(line, value.length)] : [];
}

/**
 * All free text in these lines: titles, chapters, pop-ups, comments and whatever else is kept but not understood.
 * Each list is of lines that follow each other, and over which a text may wrap.
 */
export function freeTextOf(lines: readonly ScriptLine[]): DataLine[][] {
  const { records, popups } = splitPopups(lines);
  const paragraphs = popups.flatMap(({ body, closing }) => [
    body.map((line) => plainLine(line, line.tag === 'TEXT' ? line.value.length : line.text.length)),
    [plainLine(closing, closing.value.length)],
  ]);
  records.forEach((line, index) => {
    if (line.tag !== records[index - 1]?.tag) paragraphs.push([]);
    paragraphs.at(-1)!.push(...recordLine(line));
  });
  return paragraphs.filter((dataLines) => dataLines.length > 0);
}
