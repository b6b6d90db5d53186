/** Which tag a misspelt name stands for. */
import { NAMED_TAGS } from '../syntax/lines.ts';

/** Cyrillic and Greek capitals, over the Latin ones that they look like. */
const [FOREIGN, LATIN] = ['АВСЕНІКМОРЅТХУΑΒΕΗΙΚΜΝΟΡΤΥΧΖİ', 'ABCEHIKMOPSTXYABEHIKMNOPTYXZI'];
const AS_DIGIT: Record<string, string> = { O: '0', Q: '0', I: '1', L: '1', '|': '1', '!': '1', Z: '2', S: '5', B: '8' };
const AS_LETTER: Record<string, string> = { 0: 'O', 1: 'I', 5: 'S' };

/** Up to two characters that look like digits, or more of which one is a digit. */
const NUMBER = '[OIL][OIL]|[\\dOQIL|!ZSB]{0,3}\\d[\\dOQIL|!ZSB]{0,2}';
const ROW = new RegExp(`^(?:SS?|[5$R]|ROW|LINE|SCREEN)[-_.:=#(]?(${NUMBER})\\)?$`);
const ENTRY = new RegExp(`^(?:II?|[1L|!])[-_.:=#]?(${NUMBER})$`);
const ENTRY_AT = new RegExp(`^[I1L|!]?[([{]?(${NUMBER})[,.;:/-](${NUMBER})[)\\]}]?$`);

/** Words for a record that are not spelled like its tag. */
const SYNONYMS = new Map([
  ['POPUP', 'POP'],
  ['POPUPS', 'POP'],
  ['AID', 'KEY'],
  ['PFKEY', 'KEY'],
  ['IN', 'INPUT'],
]);
/** As in THINKTIME. */
const LONGEST_ENDING = 4;

const digits = (text: string): string => text.replace(/\D/g, (character) => AS_DIGIT[character]);

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    const [above, costs] = [table[row - 1], (table[row] = [row])];
    for (let column = 1; column <= b.length; column++) {
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      costs[column] = Math.min(
        above[column] + 1,
        costs[column - 1] + 1,
        above[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1),
        isSwap ? table[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return table[a.length][b.length];
}

function numberedTag(name: string): string | undefined {
  const [row, entry, at] = [ROW, ENTRY, ENTRY_AT].map((form) => form.exec(name));
  if (row) return `S${digits(row[1])}`;
  if (entry && !/^\d\d$/.test(name)) return `I${digits(entry[1])}`;
  if (/^S\d+[-,]S?\d+$/.test(name)) return 'Snn';
  if (at) return `I(${digits(at[1])},${digits(at[2])})`;
  if (/^(?:\d\d?S?|S|SNN)$/.test(name)) return `S${/\d+/.exec(name)?.[0] ?? 'nn'}`;
  return /^I(?:NN)?$/.test(name) ? 'Inn' : undefined;
}

function namedTag(name: string): string | undefined {
  const word = name.replace(/[015]/g, (digit) => AS_LETTER[digit]).replace(/[^A-Z]/g, '');
  const extra = (tag: string): number => word.length - tag.length;
  const isWithin = (most: number, tag: string): boolean =>
    Math.abs(extra(tag)) <= most && editDistance(word, tag) <= most;
  return (
    NAMED_TAGS.find((tag) => tag === word) ??
    SYNONYMS.get(word) ??
    NAMED_TAGS.find((tag) => word.startsWith(tag) && extra(tag) <= LONGEST_ENDING) ??
    NAMED_TAGS.find((tag) => word.length >= 3 && tag.startsWith(word)) ??
    NAMED_TAGS.find((tag) => tag !== 'TEXT' && isWithin(1, tag)) ??
    NAMED_TAGS.find((tag) => tag.length >= 6 && isWithin(2, tag))
  );
}

/** `written` is what stands between the brackets, without a slash. A row or a field that has no number gets `nn`. */
export function likelyTag(written: string): string | undefined {
  const name = written
    .toUpperCase()
    .replace(/\s/g, '')
    .replace(/\P{ASCII}/gu, (character) => LATIN[FOREIGN.indexOf(character)] ?? character);
  return numberedTag(name) ?? namedTag(name);
}
