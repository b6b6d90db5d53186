/** Finds the words of a demo's name that its author has since masked in the demo. */
import { wordsOf } from '../../data/library/names.ts';

/** Shorter words, such as "to" or the 2 of a numbered name, tell nothing. */
const SHORTEST = 3;
/** A word this long may be several words of the demo, written as one. */
const JOINED = 7;

const maskedCount = (text: string): number => text.length - text.replaceAll('*', '').length;

function wordsIn(text: string): (word: string) => boolean {
  const words = wordsOf(text);
  const [single, joined] = [new Set(words), words.join('')];
  return (word) => single.has(word) || (word.length >= JOINED && joined.includes(word));
}

/** A name is usually made from the title, where a masked word has left as many asterisks as it had letters. */
function underTitleMasks(name: string, title: string): string[] {
  const lengths = new Set(title.match(/\*+/g)?.map(({ length }) => length));
  const inTitle = new Set(wordsOf(title));
  return wordsOf(name).filter((word) => !inTitle.has(word) && lengths.has(word.length));
}

/** `earlier` is a text that was published under this name. */
export function maskedWordsOf(name: string, { text, title }: { text: string; title: string }, earlier = ''): string[] {
  const fromTitle = underTitleMasks(name, title);
  const [isHere, wasThere] = [wordsIn(text), wordsIn(maskedCount(earlier) < maskedCount(text) ? earlier : '')];
  const isMasked = (word: string): boolean => fromTitle.includes(word) || (wasThere(word) && !isHere(word));
  return [...new Set(wordsOf(name))].filter((word) => word.length >= SHORTEST && isMasked(word));
}
