import { OperandError } from './error.ts';
import { CLOSING_QUOTES, takeDelimited } from './text.ts';

interface Word {
  text: string;
  start: number;
  end: number;
}

/** What stands between an operand's parentheses, read in each of the ways that a command may want. */
export interface Value {
  /** All of it, without the blanks around it. */
  text: string;
  /** Split at commas. */
  list: string[];
  /** Split at commas and blanks. */
  words: string[];
  /** The index after the closing parenthesis. */
  end: number;
}

/** Reads from just after an operand's opening parenthesis. A quote counts only at the start of a word. */
export function readValue(source: string, start: number, keyword: string): Value {
  const items: Word[][] = [[]];
  let at = start;
  while (source[at] !== ')') {
    const character = source[at];
    if (character === undefined) throw unclosed(keyword, 'parenthesis');
    if (character === ',') items.push([]);
    if (/[\s,]/.test(character)) {
      at++;
      continue;
    }
    const word = character in CLOSING_QUOTES ? quotedWord(source, at, keyword) : bareWord(source, at);
    items.at(-1)!.push(word);
    at = word.end;
  }
  const list = items.map((words) => joined(source, words));
  return {
    text: list.length === 1 ? list[0]! : source.slice(start, at).trim(),
    list,
    words: items.flat().map(({ text }) => text),
    end: at + 1,
  };
}

function quotedWord(source: string, start: number, keyword: string): Word {
  const quoted = takeDelimited(source, start);
  if (!quoted) throw unclosed(keyword, 'quote');
  if (!/^[\s,)]?$/.test(source.charAt(quoted.end))) {
    throw new OperandError('bad', keyword, `${keyword} goes on after its closing quote. Double a quote inside a text.`);
  }
  return { ...quoted, start };
}

/** Pairs of parentheses may stand inside, as in `OPT(EDIT LIB(A B))`. */
function bareWord(source: string, start: number): Word {
  let depth = 0;
  let end = start;
  for (; end < source.length; end++) {
    const character = source[end]!;
    if (depth === 0 && /[\s,)]/.test(character)) break;
    if (character === '(') depth++;
    if (character === ')') depth--;
  }
  return { text: source.slice(start, end), start, end };
}

/** One word loses its quotes. Several stay as they were written. */
function joined(source: string, words: Word[]): string {
  if (words.length <= 1) return words[0]?.text ?? '';
  return source.slice(words[0]!.start, words.at(-1)!.end);
}

function unclosed(keyword: string, mark: string): OperandError {
  return new OperandError('bad', keyword, `${keyword} has no closing ${mark}.`);
}
