import { linesOf } from '@greenroom/tn3270';
import type { SessionView } from '../tracer.ts';

/** Controls, line separators and the marks that reorder text: with these, text could forge or hide an entry. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const DEEPEST = 2;

const printable = (line: string): string =>
  line.replace(UNPRINTABLE, (mark) =>
    mark === '\t' ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Only the first line starts in the first column. */
export function formatLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n  ');
}

/** A function shows as its name alone, since its source may hold a password. */
export function formatValue(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'symbol') return value.description ?? '';
  if (typeof value === 'function') return `<${value.name || 'function'}>`;
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  if (depth === DEEPEST) return '...';
  if (Array.isArray(value)) return `[${value.map((item) => formatValue(item, depth + 1)).join(', ')}]`;
  const members = Object.entries(value).map(([name, member]) => `${name}: ${formatValue(member, depth + 1)}`);
  return `{${members.join(', ')}}`;
}

export function formatCall(name: string, args: readonly unknown[]): string {
  const given = args.filter((argument) => argument !== undefined);
  return `${name}(${given.map((argument) => formatValue(argument)).join(', ')})`;
}

/** A heading and the rows. Each row has its number, so that a position for `scrhas` can be read off. */
export function formatScreen(title: string, session: SessionView): string {
  const image = session.image();
  const { rows, columns, cursor } = image;
  const facts = [
    `session ${session.name}`,
    `size ${rows}x${columns}`,
    `cursor ${cursor ? `${cursor.row},${cursor.column}` : 'none'}`,
    `keylock ${Number(session.locked)}`,
  ];
  const width = String(rows).length;
  const lines = linesOf(image).map((line, row) => `${String(row + 1).padStart(width)}|${line.trimEnd()}`);
  return [`${title}: ${facts.join(', ')}`, ...lines].join('\n');
}
