/** Finds where a script still has a text that a request replaced or deleted. */
import { linesOf } from '@greenroom/tn3270';
import type { Group, Script } from '../model.ts';
import { escapeRegExp } from '../patterns.ts';
import type { LazyInput, LazyOutput } from '../read/groups.ts';
import type { Leftover } from './outcome.ts';

/** A text that a request took out of one image. */
export interface OldText {
  readonly text: string;
  /** What stands there now. */
  readonly replacement?: string;
  /** For typed text, the number of its image in the script as it was given. Earlier screens cannot be repeating it. */
  readonly typedAt?: number;
}

/** For each image of the changed script, its number in the script as it was given. */
type Images = readonly { readonly image: number }[];
type Passage = readonly [place: Leftover['place'], text: string | undefined];

const WORD = /[\p{L}\p{N}]+/gu;
/** One character, such as a menu choice, stands on most screens by chance. */
const SHORTEST = 2;
/** Not inside a word, and not inside a longer number, date or time. */
const [START, END] = [/(?<![\p{L}\p{N}]|\d[-.,:/](?=\d))/uy, /(?![\p{L}\p{N}]|(?<=\d)[-.,:/]\d)/uy];
/** These are written without spaces, so a word's edge cannot be seen. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** A word, or one character of a writing that has no spaces. */
const TERM = new RegExp(`${UNSPACED.source}|(?:(?!${UNSPACED.source})[\\p{L}\\p{N}])+`, 'gu');

const termsOf = (text: string): string[] => text.toLowerCase().match(TERM) ?? [];

/**
 * Gives a function that lists the indexes of the groups which may have one of these texts: those with its rarest term.
 * Without it, each of a thousand replaced values would have to be looked for on each of a thousand screens.
 */
function indexOf({ groups }: Script, texts: readonly string[]): (text: string) => number[] {
  const holders = new Map(texts.flatMap(termsOf).map((term): [string, number[]] => [term, []]));
  for (const [index, group] of holders.size > 0 ? groups.entries() : []) {
    for (const term of termsOf(`${(group as LazyOutput | LazyInput).body}\n${group.chapter ?? ''}`)) {
      const list = holders.get(term);
      if (list && list.at(-1) !== index) list.push(index);
    }
  }
  return (text) =>
    termsOf(text)
      .map((term) => holders.get(term)!)
      .reduce((a, b) => (b.length < a.length ? b : a));
}

function isAt(edge: RegExp, passage: string, index: number): boolean {
  edge.lastIndex = index;
  return edge.test(passage);
}

/**
 * In any letter case, since a host may repeat typed text in capitals, and over the end of a pop-up's line. The edges
 * are tested apart, because compiling their Unicode classes for each text would take longer than the search.
 */
function finderOf(text: string): (passage: string) => boolean {
  const pattern = new RegExp(`(?=(${text.split(/\s+/).map(escapeRegExp).join('\\s+')}))`, 'giu');
  const hasEdges = !UNSPACED.test(text);
  return (passage) =>
    [...passage.matchAll(pattern)].some(
      ({ index, 1: found }) => !hasEdges || (isAt(START, passage, index) && isAt(END, passage, index + found.length)),
    );
}

/** Without the dots that lead from a label to its field. */
function bareText(text: string): string {
  const words = [...text.matchAll(WORD)];
  const last = words.at(-1);
  return last ? text.slice(words[0].index, last.index + last[0].length) : '';
}

function passagesOf(group: Group): Passage[] {
  if (group.kind === 'input') return group.read().entries.map(({ text }) => ['typed text', text]);
  const { screen, popups } = group.read();
  return [['screen', linesOf(screen).join('\n')], ...popups.map(({ lines }): Passage => ['pop-up', lines.join('\n')])];
}

function leftoversOfText(script: Script, images: Images, old: OldText, candidates: readonly number[]): Leftover[] {
  const { text, replacement = '', typedAt = 0 } = old;
  const isIn = finderOf(text);
  // The new text may contain the old one, as "Units ordered" does "Units".
  const newText = isIn(replacement) && bareText(replacement);
  const placesIn = (passages: readonly Passage[]): Leftover['place'][] => {
    const found = passages.filter(([, passage = '']) => isIn(newText ? passage.replaceAll(newText, '') : passage));
    return [...new Set(found.map(([place]) => place))];
  };
  const inHeader = placesIn([
    ['title', script.title],
    ['description', script.description],
  ]).map((place): Leftover => ({ text, place }));
  const inImages = candidates.flatMap((index) => {
    const [group, { image }] = [script.groups[index], images[index]];
    return placesIn([...passagesOf(group), ['chapter', group.chapter]])
      .filter((place) => image > typedAt || place === 'pop-up' || place === 'chapter')
      .map((place): Leftover => ({ text, place, image, imageNow: index + 1 }));
  });
  return [...inHeader, ...inImages];
}

/** Takes and gives one list for each request. A text that several took out is reported for the first. */
export function leftoversOf(script: Script, images: Images, oldTexts: readonly (readonly OldText[])[]): Leftover[][] {
  const seen = new Set<string>();
  const candidatesFor = indexOf(
    script,
    oldTexts.flat().map(({ text }) => bareText(text)),
  );
  return oldTexts.map((ofRequest) =>
    ofRequest.flatMap((old) => {
      const text = bareText(old.text);
      if (text.length < SHORTEST || seen.has(text.toLowerCase())) return [];
      seen.add(text.toLowerCase());
      return leftoversOfText(script, images, { ...old, text }, candidatesFor(text));
    }),
  );
}
