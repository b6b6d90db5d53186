import { inputFieldsOf } from '@greenroom/script';
import type { Output } from '@greenroom/script';
import { escapeRegExp } from '@greenroom/script/patterns';
import { cellText, linesOf, offsetOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';
import { matchesIn } from '../matches.ts';
import type { Masks } from './masks.ts';

/** Cells of one row. */
export interface Difference extends Position {
  readonly length: number;
  /** A sentence, without the place. */
  readonly message: string;
}

export interface Comparison {
  readonly recorded: ScreenImage;
  /** Holds no hidden input, even where the host has shown it. */
  readonly live: ScreenImage;
  /** In screen order. None where the screens match. */
  readonly differences: readonly Difference[];
  /** The percentage of words that the two have in common, wherever they stand. */
  readonly likeness: number;
}

export type Expected = Pick<Output, 'screen' | 'masks'>;
type IsMasked = (position: Position) => boolean;

export const inScreenOrder = (a: Position, b: Position): number => a.row - b.row || a.column - b.column;

function maskOf({ screen, masks }: Expected, { ranges = [] }: Masks): IsMasked {
  const own = new Uint8Array(screen.cells.length);
  for (const mask of masks) own.fill(1, offsetOf(screen, mask), offsetOf(screen, mask) + mask.length);
  return (position) =>
    (position.column <= screen.columns && own[offsetOf(screen, position)] === 1) ||
    ranges.some(({ from, to }) => inScreenOrder(from, position) <= 0 && inScreenOrder(position, to) <= 0);
}

/** A screen is blank beyond its edges, so that a larger model alone is no difference. */
export function rowOf(screen: ScreenImage, row: number, width: number): string[] {
  const cells = screen.cells.slice((row - 1) * screen.columns, row * screen.columns);
  return Array.from({ length: width }, (_, index) => cellText(cells[index] ?? ' '));
}

const asName = (source: string): RegExp => new RegExp(String.raw`(?<![\w@#$])(?:${source})(?![\w@#$])`);
const ANY_LU = asName('[A-Z@#$][A-Z0-9@#$]{0,7}');

/** For each place where the live row has this LU and the recorded row could have one, a pattern of the two names. */
function luPatterns(was: string[], is: string[], lu?: string): RegExp[] {
  if (!lu) return [];
  const live = escapeRegExp(lu.toUpperCase());
  const shown = matchesIn(is, asName(live));
  return matchesIn(was, ANY_LU)
    .filter(({ start, end }) => shown.some((now) => now.start === start || now.end === end))
    .map(({ start, end }) => asName(`${live}|${escapeRegExp(was.slice(start, end).join(''))}`));
}

/** Which cells of a row differ. */
function changedCells(was: string[], is: string[], masked: boolean[], patterns: readonly RegExp[]): boolean[] {
  const changed = was.map((text, index) => text !== is[index] && !masked[index]);
  if (!changed.includes(true)) return changed;
  const outlines = [was, is].map((row) => row.map((text, index) => (masked[index] ? ' ' : text)));
  patterns.forEach((pattern, number) => {
    const matches = [was, is].map((row) => matchesIn(row, pattern));
    for (const before of matches[0]) {
      for (const now of matches[1].filter(({ start, end }) => start < before.end && end > before.start)) {
        changed.fill(false, Math.min(before.start, now.start), Math.max(before.end, now.end));
      }
    }
    outlines.forEach((outline, side) => {
      for (const { start, end } of matches[side]) outline.fill('', start, end)[start] = `\0${number}\0`;
    });
  });
  // Masked text of another length pushes the rest of its row along.
  return outlines[0].join('').trimEnd() === outlines[1].join('').trimEnd() ? [] : changed;
}

const quoted = (cells: readonly string[]): string => {
  const text = cells.join('').trim();
  return text ? `"${text}"` : 'blank';
};

/** Whole words, so that "Quantity" against "Units" is one difference, although they share a letter. */
function rowDifferences(row: number, was: string[], is: string[], changed: boolean[]): Difference[] {
  const outline = was.map((text, index) => (changed[index] ? 'x' : text === ' ' && is[index] === ' ' ? ' ' : '.'));
  return [...outline.join('').matchAll(/[^ ]+/g)]
    .filter(([word]) => word.includes('x'))
    .reduce<{ start: number; end: number }[]>((runs, { 0: word, index }) => {
      const last = runs.at(-1);
      if (last?.end === index - 1) last.end = index + word.length;
      else runs.push({ start: index, end: index + word.length });
      return runs;
    }, [])
    .map(({ start, end }) => ({
      row,
      column: start + 1,
      length: end - start,
      message: `Was ${quoted(was.slice(start, end))}, is now ${quoted(is.slice(start, end))}.`,
    }));
}

function fieldChange(was: Field | undefined, is: Field | undefined): string | undefined {
  if (!was || !is) return was ? 'An input field is gone.' : 'An input field is new.';
  const hidden = is.display === 'hidden';
  if (hidden !== (was.display === 'hidden')) return `The input field is ${hidden ? 'now' : 'no longer'} hidden.`;
  return was.length === is.length ? undefined : `The input field's length was ${was.length}, and is now ${is.length}.`;
}

function fieldDifferences(recorded: ScreenImage, live: ScreenImage, isMasked: IsMasked): Difference[] {
  // A script that was typed by hand may say nothing of fields.
  if (recorded.fields.length === 0) return [];
  const [was, is] = [recorded, live].map(
    (screen) => new Map(inputFieldsOf(screen).map((field) => [`${field.row},${field.column}`, field])),
  );
  return [...new Map([...was, ...is])].flatMap(([place, { row, column, length }]) => {
    const message = fieldChange(was.get(place), is.get(place));
    const inRow = Math.min(length, Math.max(recorded.columns, live.columns) - column + 1);
    return message && !isMasked({ row, column }) ? [{ row, column, length: inRow, message }] : [];
  });
}

/** Compares the text, and the place, length and hiding of the input fields. */
export function differencesOf(expected: Expected, live: ScreenImage, masks: Masks): Difference[] {
  const recorded = expected.screen;
  const isMasked = maskOf(expected, masks);
  const width = Math.max(recorded.columns, live.columns);
  const differences = fieldDifferences(recorded, live, isMasked);
  for (let row = 1; row <= Math.max(recorded.rows, live.rows); row++) {
    const [was, is] = [rowOf(recorded, row, width), rowOf(live, row, width)];
    if (was.every((text, index) => text === is[index])) continue;
    const masked = was.map((_, index) => isMasked({ row, column: index + 1 }));
    const patterns = [...(masks.patterns ?? []), ...luPatterns(was, is, masks.lu)];
    differences.push(...rowDifferences(row, was, is, changedCells(was, is, masked, patterns)));
  }
  return differences.sort(inScreenOrder);
}

/** Figures are data more often than wording, and do not count. Nor does what is masked. */
export function likenessOf(expected: Expected, live: ScreenImage, masks: Masks): number {
  const isMasked = maskOf(expected, masks);
  const [was, is] = [expected.screen, live].map((screen) => {
    const { columns } = screen;
    const cells = screen.cells.map((cell, offset) =>
      isMasked({ row: Math.floor(offset / columns) + 1, column: (offset % columns) + 1 }) ? ' ' : cell,
    );
    const text = linesOf({ ...screen, cells }).join(' ');
    return new Set(text.match(/\p{L}+/gu));
  });
  const most = Math.max(was.size, is.size);
  return most === 0 ? 100 : Math.floor((100 * [...was].filter((word) => is.has(word)).length) / most);
}
