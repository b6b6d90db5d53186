/** Recognises a line that was meant as a record, but is not read as one. */
import { scopeOf } from '../syntax/lines.ts';
import { likelyTag } from './likely-tag.ts';

export interface NearRecord {
  /** The tag that was meant, as in `S04` or `/POP`. */
  readonly tag: string;
  /** What is wrong. It repeats nothing that follows the tag, which may be a password. */
  readonly fault: string;
}

/** No tag is longer, even with a sequence number before it. */
const HEAD_LENGTH = 60;
const OPENING = /^(?:[<[({«‹〈⟨《【>]\s*)+/;
const CLOSING = /[>\]})»›〉⟩》】<]/;
const SLASH = /^(?:[/\\]\s*|\|(?!\d)|END[-_ ]?(?=[OIP]))/i;
/** The start of a tag that runs into its value: an entry's position, a numbered tag, or a word. */
const FIRST_NAME = /^(?:I\s*\(\s*\w{1,3}\s*,\s*\d{1,3}\)?|[SI] ?[\dO]{1,2}(?<=\d)|[\p{L}-]+)/iu;
const CLOSED_TAGS = new Set(['OUTPUT', 'INPUT', 'POP']);

/** Full-width forms, HTML's escapes and characters that do not show come from word processors, mail and web pages. */
const plainHead = (text: string): string =>
  text
    .trimStart()
    .slice(0, HEAD_LENGTH)
    .normalize('NFKC')
    .replace(/&lt;/gi, '<')
    .replace(/&gt;/gi, '>')
    .replace(/[\p{Cf}\p{Mn}]|(?!\t)\p{Cc}/gu, '');

/** The tag that a name stands for, with its slash if that kind of record is closed. */
function tagOf(name: string): string | undefined {
  const bare = name.replace(SLASH, '').replace(/[/\\:.,;\s]+$/, '');
  const tag = bare ? likelyTag(bare) : undefined;
  const closes = SLASH.test(name) || /[/\\]\s*$/.test(name);
  return tag && closes && CLOSED_TAGS.has(tag) ? `/${tag}` : tag;
}

/** In most fonts, <SO4> and <S04> look the same. */
function lookalikeIn(name: string, tag: string): string {
  const index =
    name.length === tag.length ? [...name].findIndex((each, at) => /\d/.test(each) !== /\d/.test(tag[at])) : -1;
  if (index < 0 || !/^(?:[O0]{2}|[IL1]{2}|[S5]{2})$/i.test(name[index] + tag[index])) return '';
  const describe = (character: string): string => `the ${/\d/.test(character) ? 'digit' : 'letter'} ${character}`;
  return `: it has ${describe(name[index])} for ${describe(tag[index])}`;
}

function afterOpening(opening: string, rest: string): NearRecord | undefined {
  // The parenthesis of <I(4,14)> belongs to the name.
  const end = rest.replace(/^(.{1,2}[([{][^<>]{1,12}?)[)\]}]/, '$1_').search(CLOSING);
  const name = rest.slice(0, Math.max(0, end));
  const slash = SLASH.exec(rest)?.[0] ?? '';
  const first = FIRST_NAME.exec(rest.slice(slash.length))?.[0];
  const firstTag = first && tagOf(slash + first);
  const whole = tagOf(name);
  const holdsValue = firstTag && /^(?:[\s=:]+\S|\d+,)/.test(name.slice(slash.length + first.length));
  if (holdsValue && (!whole || whole === firstTag) && scopeOf(first.toUpperCase())) {
    return { tag: firstTag, fault: 'Its value is inside the brackets, and belongs after them.' };
  }
  if (whole && opening.trim() + rest[end] !== '<>') return { tag: whole, fault: 'Its brackets are not < and >.' };
  if (whole && scopeOf(name.toUpperCase()) && opening === '<') {
    return { tag: whole, fault: 'Its tag has a character that only looks right, or that does not show.' };
  }
  if (whole) return { tag: whole, fault: `<${opening.slice(1)}${name}> is not a tag${lookalikeIn(name, whole)}.` };
  const isOtherTag = end >= 0 && !/\s|"/.test(name);
  if (!firstTag || isOtherTag || (opening[0] !== '<' && !scopeOf(first.toUpperCase()))) return undefined;
  return { tag: firstTag, fault: 'Its tag has no closing >.' };
}

function withoutOpening(head: string): NearRecord | undefined {
  const name = /^,?([^<>"]{1,16})(?:>|(?<=^S\d+)<)/.exec(head)?.[1];
  const unopened = name && !/\S\s+\S+\s/.test(name) && tagOf(name);
  if (unopened) return { tag: unopened, fault: 'Its tag has no opening <.' };
  const later = /^(?:[^<]{1,3}|[^<\p{L}]{1,16})<([^<>]+)>/u.exec(head)?.[1].toUpperCase();
  if (later && scopeOf(later)) return { tag: later, fault: 'Other text stands before its tag.' };
  // Only in capitals, since a sentence may start with the word Input.
  const bare = /^\/?[A-Z]+\d*(?=[\s:]|$)/.exec(head)?.[0];
  return bare && scopeOf(bare) ? { tag: bare, fault: 'Its tag has no brackets.' } : undefined;
}

/** For a line that has no known tag, and is no comment or REXX. */
export function nearRecordOf(text: string): NearRecord | undefined {
  const head = plainHead(text);
  const opening = OPENING.exec(head)?.[0];
  return opening ? afterOpening(opening, head.slice(opening.length)) : withoutOpening(head);
}
