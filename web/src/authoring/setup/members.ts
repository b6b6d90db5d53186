/** The member list's patterns, order and commands. */
import { fitsPattern } from '@greenroom/script/patterns';
import type { DemoInfo } from '../../data/library/sources.ts';

export type Member = DemoInfo;
export type LineCommand = 'select' | 'browse' | 'edit';

const SORT_KEYS = {
  name: (member: Member) => member.name,
  title: (member: Member) => member.title,
  origin: (member: Member) => member.origin,
  screens: (member: Member) => member.imageCount,
  size: (member: Member) => member.size,
  changed: (member: Member) => member.updated ?? 0,
};
export type Column = keyof typeof SORT_KEYS;
const COLUMNS = Object.keys(SORT_KEYS) as Column[];

export interface Order {
  readonly column: Column;
  readonly descending: boolean;
}

/** As in ISPF, text sorts in ascending order, and numbers and dates in descending order. */
export const usualOrder = (column: Column): Order => ({ column, descending: COLUMNS.indexOf(column) > 2 });

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

function compare(a: string | number, b: string | number, { descending }: Order): number {
  const difference = typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b));
  return descending ? -difference : difference;
}

export function sorted(members: readonly Member[], order: Order): Member[] {
  const key = SORT_KEYS[order.column];
  return members.toSorted((a, b) => compare(key(a), key(b), order) || collator.compare(a.name, b.name));
}

/** Of `'MY.SCRIPTS(SAMP0000)'` only the member counts. */
export const memberPart = (text: string): string => /^'?[\w@#$.-]+\((.*)\)'?$/.exec(text.trim())?.[1] ?? text.trim();

/** As in ISPF, a pattern is for the name alone. Text with neither `*` nor `%` may be anywhere in the name or the title. */
export function matching(members: readonly Member[], text: string): Member[] {
  const typed = memberPart(text);
  if (/[*%]/.test(typed)) return members.filter(({ name }) => fitsPattern(name, typed));
  return members.filter(({ name, title }) => [name, title].some((each) => fitsPattern(each, `*${typed}*`)));
}

export const named = (members: readonly Member[], name: string): Member | undefined =>
  members.find((member) => member.name.toUpperCase() === name.toUpperCase());

/** The first member that is at the value or past it, in the order of the list; failing that, the last. */
function locate(members: readonly Member[], value: string, order: Order): Member | undefined {
  const key = SORT_KEYS[order.column];
  // A date stands for the end of its day when the newest come first.
  const date = Date.parse(`${value.replaceAll('/', '-')}T${order.descending ? '23:59:59' : '00:00'}`);
  const figure = order.column === 'changed' ? date : Number(value);
  const byFigure = usualOrder(order.column).descending;
  if (byFigure && Number.isNaN(figure)) return matching(members, `${value}*`)[0];
  const starting = members.find((member) => !byFigure && fitsPattern(String(key(member)), `${value}*`));
  return (
    starting ?? members.find((each) => compare(key(each), byFigure ? figure : value, order) >= 0) ?? members.at(-1)
  );
}

export function lineCommandOf(word: string): LineCommand | undefined {
  return (['select', 'browse', 'edit'] as const).find((each) => word && each.startsWith(word.toLowerCase()));
}

export type Outcome =
  | { readonly order: Order }
  | { readonly locate: Member }
  | { readonly open: Member; readonly how: LineCommand }
  | { readonly does: 'reset' | 'refresh' | 'end' }
  | { readonly fault: string };

function parseSort([field = 'name', direction, ...extra]: string[]): Outcome {
  const column = COLUMNS.find((each) => each.startsWith(field));
  if (!column || extra.length > 0 || ![undefined, 'a', 'd'].includes(direction)) {
    return { fault: `Write SORT, one of ${COLUMNS.join(', ').toUpperCase()}, and perhaps A or D.` };
  }
  return { order: direction ? { column, descending: direction === 'd' } : usualOrder(column) };
}

/** Parses a primary command, and finds the member that it names in the list as shown. */
export function interpret(line: string, members: readonly Member[], order: Order): Outcome {
  const [word, ...operands] = line.trim().split(/\s+/);
  const verb = word.toLowerCase();
  const operand = operands.join(' ');
  if (verb === 'sort') return parseSort(operands.map((each) => each.toLowerCase()));
  if (verb === 'reset' || verb === 'refresh' || verb === 'end') return { does: verb };
  const how = lineCommandOf(verb);
  if (!how && !'locate'.startsWith(verb)) {
    return { fault: `“${word}” is not a command. Use LOCATE, SORT, SELECT, BROWSE, EDIT, RESET, REFRESH or END.` };
  }
  if (!operand) return { fault: `Give ${word.toUpperCase()} the name of a member.` };
  const member = how ? named(members, operand) : locate(members, operand, order);
  if (!member) return { fault: `The list has no member “${operand}”.` };
  return how ? { open: member, how } : { locate: member };
}
