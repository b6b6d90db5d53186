import type { ScriptLine } from '../model.ts';

export interface ScannedLine extends ScriptLine {
  /** Offsets in the scanned text. The end is that of the line's content. */
  readonly start: number;
  readonly end: number;
}

/** `\s` takes in no-break spaces and a byte-order mark. */
const TAG = /^\s*<(\/?[A-Za-z][\w-]{0,31}(?:\([^()<>]{0,31}\))?)>/;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** The lines that are not blank. They may end in LF, CRLF or CR. */
export function* scanLines(source: string, firstNumber = 1, from = 0): Generator<ScannedLine> {
  const content = /[^\r\n]+/y;
  let number = firstNumber;
  for (let start = from; start < source.length;) {
    const code = source.charCodeAt(start);
    if (code === LINE_FEED || code === RETURN) {
      start += code === RETURN && source.charCodeAt(start + 1) === LINE_FEED ? 2 : 1;
      number++;
      continue;
    }
    content.lastIndex = start;
    content.test(source);
    const end = content.lastIndex;
    const text = source.slice(start, end).trimEnd();
    if (text) {
      const match = TAG.exec(text);
      const tag = match ? match[1].toUpperCase() : '';
      yield { number, text, tag, value: match ? text.slice(match[0].length) : '', start, end };
    }
    start = end;
  }
}

/** The number of a `<Snn>` tag. */
export function rowOfTag(tag: string): number | undefined {
  return /^S\d+$/.test(tag) ? Number(tag.slice(1)) : undefined;
}

export const isEntryTag = (tag: string): boolean => /^I(\d+$|\()/.test(tag);

export const GROUP_TAGS = new Set(['OUTPUT', '/OUTPUT', 'INPUT', '/INPUT']);

export type Scope = 'header' | 'output' | 'input' | 'group' | 'popup' | 'anywhere';

const SCOPES = new Map<string, Scope>(
  Object.entries({
    header: ['GREENROOM', 'TITLE', 'DESCRIPTION', 'CODEPAGE'],
    output: ['SIZE', 'RESPONSE', 'FIELD', 'STYLE', 'CELLS', 'MASK', 'POP'],
    input: ['KEY', 'THINK', 'HIDDEN'],
    group: ['CURSOR'],
    popup: ['/POP', 'TEXT'],
    anywhere: ['CHAPTER', 'PAUSE', ...GROUP_TAGS],
  }).flatMap(([scope, tags]) => tags.map((tag) => [tag, scope as Scope] as const)),
);

/** The tags that have neither a number nor a slash. */
export const NAMED_TAGS = [...SCOPES.keys()].filter((tag) => !tag.startsWith('/'));

/** Where a tag may stand. Undefined for a tag that the format does not have. */
export function scopeOf(tag: string): Scope | undefined {
  if (rowOfTag(tag) !== undefined) return 'output';
  return SCOPES.get(tag) ?? (isEntryTag(tag) ? 'input' : undefined);
}

/** Text as it can stand on one line: a line break in it would start a record of its own. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').trimEnd();

export const splitLines = (text: string): string[] => text.split(/\r\n?|\n/);

export const joinLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');
