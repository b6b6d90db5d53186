import type { Group, OutputGroup } from '@greenroom/script';
import { escapeRegExp } from '@greenroom/script/patterns';
import { cellText } from '@greenroom/tn3270';
import { straightQuotes } from './words.ts';

/** Blind to all that a search can be blind to. */
const fold = (text: string): string => straightQuotes(text.normalize('NFD').toLowerCase().toUpperCase());

const ROW_TAG = /^S\d+$/;
/** Any other word of a `<CELLS>` record can put a character into a row. */
const ONLY_GAPS = /\s(BLANK|NULL)$/i;

/** The rows of an output as one text, or undefined if the screen may hold more than they do. */
function textOf(output: OutputGroup): string | undefined {
  const rows: string[] = [];
  for (const { tag, value } of output.lines()) {
    if (tag === 'CELLS' && !ONLY_GAPS.test(value)) return undefined;
    if (ROW_TAG.test(tag)) rows[Number(tag.slice(1))] = value;
  }
  // Without blanks, since the one that stands for the half of a split character parts no word.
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
interface Clue {
  readonly words: readonly string[];
  readonly pattern: RegExp;
}

/** A blank on the screen may stand over a character that does not show, which folded is at most this long. */
const LONGEST_CELL = 12;

/** Each word, and each two neighbours: the words of a phrase are often all there, far apart. */
function cluesOf(text: string): Clue[] {
  const parts = fold(text).trim().split(/(\s+)/);
  const clues: Clue[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const [word, gap, next] = parts.slice(index, index + 3);
    clues.push({ words: [word], pattern: new RegExp(escapeRegExp(word)) });
    if (!gap) break;
    const pair = `${escapeRegExp(word)}.{0,${gap.length * LONGEST_CELL}}${escapeRegExp(next)}`;
    clues.push({ words: [word, next], pattern: new RegExp(pair, 's') });
  }
  return clues;
}

/**
 * Laying a screen out costs many times what reading its lines does. This test reads only the lines: it may pass an
 * image that lacks the text, but never fails one that holds it.
 */
export function mayHold(text: string): (group: Group) => boolean {
  const clues = cluesOf(text);
  let last: { output?: OutputGroup; missing: Clue[] } = { missing: clues };

  return (group) => {
    const output = group.kind === 'output' ? group : group.output;
    if (output !== last.output) {
      const rows = output ? textOf(output) : '';
      last = { output, missing: rows === undefined ? [] : clues.filter(({ pattern }) => !pattern.test(rows)) };
    }
    if (last.missing.length === 0) return true;
    if (group.kind === 'output') return false;
    const typed = group.read().entries.map((entry) => fold([...entry.text].map(cellText).join('')));
    return last.missing.every(({ words }) => words.some((word) => typed.some((each) => overlaps(word, each))));
  };
}
