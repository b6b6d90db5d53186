import { splitPopups } from '@greenroom/script';
import type { Group, OutputGroup } from '@greenroom/script';
import { escapeRegExp } from '@greenroom/script/patterns';
import { cellText } from '@greenroom/tn3270';
import { straightQuotes } from './words.ts';

/** Removes every difference that a search may ignore: letter case, normalization and the kind of a quote. */
const fold = (text: string): string => straightQuotes(text.normalize('NFD').toLowerCase().toUpperCase());

const ROW_TAG = /^S\d+$/;
/** Any other word of a `<CELLS>` record can put a character into a row. */
const ONLY_GAPS = /\s(BLANK|NULL)$/i;

/** The rows and pop-ups of an output as one text, or undefined if the screen may hold more than they do. */
function textOf(output: OutputGroup): string | undefined {
  const rows: string[] = [];
  const { records, popups } = splitPopups(output.lines());
  for (const { tag, value } of records) {
    if (tag === 'CELLS' && !ONLY_GAPS.test(value)) return undefined;
    if (ROW_TAG.test(tag)) rows[Number(tag.slice(1))] = value;
  }
  for (const { body } of popups)
    rows.push(body.map(({ tag, text, value }) => (tag === 'TEXT' ? value : text.trim())).join(''));
  // Without blanks, since a blank may stand for half of a split character in the middle of a word.
  return fold(rows.join('')).replaceAll(' ', '');
}

/** Whether the typed text can be the word or, with what stands beside it on the screen, a part of it. */
function overlaps(word: string, typed: string): boolean {
  if (typed === '') return false;
  if (typed.includes(word)) return true;
  for (let cut = 1; cut < word.length; cut++) {
    const tail = word.slice(cut);
    if (typed.endsWith(word.slice(0, cut)) || typed.startsWith(tail) || tail.startsWith(typed)) return true;
  }
  return false;
}

/** Something that the rows must hold, unless typing supplies one of its words. */
interface Requirement {
  readonly words: readonly string[];
  readonly pattern: RegExp;
}

/** A blank on the screen may stand over a character that does not show, which folded is at most this long. */
const MAX_FOLDED_CELL_LENGTH = 12;

/** Each word, and each two neighbours: the words of a phrase are often all there, far apart. */
function requirementsOf(text: string): Requirement[] {
  const parts = fold(text).trim().split(/(\s+)/);
  const requirements: Requirement[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const [word, gap, next] = parts.slice(index, index + 3);
    requirements.push({ words: [word], pattern: new RegExp(escapeRegExp(word)) });
    if (!gap) break;
    const pair = `${escapeRegExp(word)}.{0,${gap.length * MAX_FOLDED_CELL_LENGTH}}${escapeRegExp(next)}`;
    requirements.push({ words: [word, next], pattern: new RegExp(pair, 's') });
  }
  return requirements;
}

/**
 * Laying a screen out costs many times what reading its lines does. This test reads only the lines: it may pass an
 * image that lacks the text, but never fails one that holds it.
 */
export function mayHold(text: string): (group: Group) => boolean {
  const requirements = requirementsOf(text);
  let last: { output?: OutputGroup; missing: Requirement[] } = { missing: requirements };

  return (group) => {
    const output = group.kind === 'output' ? group : group.output;
    if (output !== last.output) {
      const rows = output ? textOf(output) : '';
      last = { output, missing: rows === undefined ? [] : requirements.filter(({ pattern }) => !pattern.test(rows)) };
    }
    if (last.missing.length === 0) return true;
    if (group.kind === 'output') return false;
    const typed = group.read().entries.map((entry) => fold([...entry.text].map(cellText).join('')));
    return last.missing.every(({ words }) => words.some((word) => typed.some((each) => overlaps(word, each))));
  };
}
