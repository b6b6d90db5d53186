import { cellText, inScreenOrder, ScreenText } from '@greenroom/tn3270';
import type { CellRun, Field, Position, ScreenImage } from '@greenroom/tn3270';
import { inputFieldsOf } from '../image/input-places.ts';
import { escapeRegExp } from '../patterns.ts';
import { maskOf } from './masks.ts';
import type { Expected, IsMasked, Masks } from './masks.ts';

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
  const shown = new ScreenText(is).findAll(asName(live));
  return new ScreenText(was)
    .findAll(ANY_LU)
    .filter(({ start, end }) => shown.some((now) => now.start === start || now.end === end))
    .map(({ start, end }) => asName(`${live}|${escapeRegExp(was.slice(start, end).join(''))}`));
}

/** Which cells of a row differ. */
function changedCells(was: string[], is: string[], masked: boolean[], patterns: readonly RegExp[]): boolean[] {
  const changed = was.map((text, index) => text !== is[index] && !masked[index]);
  if (!changed.includes(true)) return changed;
  const withMarkers = [was, is].map((row) => row.map((text, index) => (masked[index] ? ' ' : text)));
  patterns.forEach((pattern, number) => {
    const matches = [was, is].map((row) => new ScreenText(row).findAll(pattern));
    for (const before of matches[0]) {
      for (const now of matches[1].filter(({ start, end }) => start < before.end && end > before.start)) {
        changed.fill(false, Math.min(before.start, now.start), Math.max(before.end, now.end));
      }
    }
    withMarkers.forEach((row, side) => {
      for (const { start, end } of matches[side]) row.fill('', start, end)[start] = `\0${number}\0`;
    });
  });
  // Masked text of another length moves the rest of its row, so the rows are also compared with a marker in its place.
  return withMarkers[0].join('').trimEnd() === withMarkers[1].join('').trimEnd() ? [] : changed;
}

const quoted = (cells: readonly string[]): string => {
  const text = cells.join('').trim();
  return text ? `"${text}"` : 'blank';
};

/** Whole words, so that "Quantity" against "Units" is one difference, although they share a letter. */
function rowDifferences(row: number, was: string[], is: string[], changed: boolean[]): Difference[] {
  const marks = was.map((text, index) => (changed[index] ? 'x' : text === ' ' && is[index] === ' ' ? ' ' : '.'));
  return [...marks.join('').matchAll(/[^ ]+/g)]
    .filter(([word]) => word.includes('x'))
    .reduce<CellRun[]>((runs, { 0: word, index }) => {
      const last = runs.at(-1);
      if (last?.end === index - 1) runs[runs.length - 1] = { start: last.start, end: index + word.length };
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
