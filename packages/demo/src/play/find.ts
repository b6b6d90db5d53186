import { typedCells } from '@greenroom/script';
import type { CellRange } from '@greenroom/script';
import { escapeRegExp } from '@greenroom/script/patterns';
import { Cell, offsetOf, positionOf, ScreenText } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import type { Demo, DemoImage } from '../demo.ts';
import { layoutPopup } from '../popup-layout.ts';
import type { PopupBox } from '../popup-layout.ts';
import { mayHold } from './find-filter.ts';
import type { Timers } from './timing.ts';
import { straightQuotes } from './words.ts';

export const DIRECTIONS = ['NEXT', 'PREV', 'FIRST', 'LAST', 'ALL'] as const;

export interface Query {
  readonly text: string;
  readonly matchCase: boolean;
  readonly direction: (typeof DIRECTIONS)[number];
}

export interface Match extends CellRange {
  /** Of a match in a pop-up: which of the image's pop-ups, from 0, and the cells on its further lines. */
  readonly popup?: number;
  readonly rest?: readonly CellRange[];
}

export interface Hit extends Match {
  readonly image: number;
}

export interface SearchResult {
  readonly hit?: Hit;
  /** Pop-ups are off, and one that was passed over holds the text. */
  readonly inHiddenPopup?: boolean;
  /** Of a search for ALL. */
  readonly total?: { readonly hits: number; readonly images: number };
}

/** The milliseconds that a search runs before it lets the page draw and take keys. */
const SLICE_MS = 12;

function patternOf({ text, matchCase }: Query): RegExp {
  const literal = escapeRegExp(straightQuotes(text.normalize()));
  return new RegExp(literal, matchCase ? 'u' : 'iu');
}

function findIn(cells: readonly string[], query: Query): { start: number; end: number }[] {
  // Nothing below U+0300 is a curly quote or changes when it is normalized.
  const plain = cells.map((cell) => (cell < '\u0300' && cell.length < 2 ? cell : straightQuotes(cell.normalize())));
  return new ScreenText(plain).findAll(patternOf(query));
}

/** The matches of a query on a screen, in screen order. A match may go on over the end of a row, as a field does. */
export const matchesOn = (screen: ScreenImage, query: Query): CellRange[] =>
  findIn(screen.cells, query).map(({ start, end }) => ({ ...positionOf(screen, start), length: end - start }));

/** A pop-up is read as running text, so a phrase is found across its line ends. */
function matchesInPopup(box: PopupBox, popup: number, query: Query): Match[] {
  const cells: string[] = [];
  const places: Position[] = [];
  box.lines.forEach((line, index) => {
    const text = typedCells(line.trimStart());
    const column = box.column + 2 + line.length - line.trimStart().length;
    // Double-byte text has no blanks between its words.
    if (text.length > 0 && text.at(-1) !== Cell.rightHalf) text.push(' ');
    cells.push(...text);
    places.push(...text.map((_, offset) => ({ row: box.row + 1 + index, column: column + offset })));
  });
  return findIn(cells, query).map(({ start, end }) => {
    const rows = new Map<number, CellRange>();
    for (const { row, column } of places.slice(start, end)) {
      const first = rows.get(row)?.column ?? column;
      rows.set(row, { row, column: first, length: column - first + 1 });
    }
    const [first, ...rest] = rows.values();
    return { ...first, popup, rest };
  });
}

/** Those on the screen, then those in each pop-up. */
export function matchesIn({ screen, popups }: DemoImage, query: Query, withPopups: boolean): Match[] {
  const boxes = withPopups ? popups.map((popup) => layoutPopup(popup, screen)) : [];
  return [...matchesOn(screen, query), ...boxes.flatMap((box, index) => matchesInPopup(box, index, query))];
}

/** Orders matches as `matchesIn` does. */
const rankOf = (screen: ScreenImage, match: Match): number =>
  ((match.popup ?? -1) + 1) * screen.cells.length + offsetOf(screen, match);

interface SearchOptions {
  /** The image on display and, if there is one, the hit on it. */
  readonly position: number;
  readonly current?: Hit;
  readonly popupsOn: boolean;
  readonly timers: Timers;
  /** Called at each break. The search is given up unless it returns true. */
  shouldContinue(): boolean;
}

export async function search(demo: Demo, query: Query, options: SearchOptions): Promise<SearchResult | undefined> {
  const { direction } = query;
  const { position, popupsOn, timers, shouldContinue } = options;
  const current = direction === 'NEXT' || direction === 'PREV' ? options.current : undefined;
  const step = direction === 'PREV' || direction === 'LAST' ? -1 : 1;
  // With no hit to go on from, the place is the top of the image on display, so PREV starts with the one before.
  const starts = { NEXT: position, PREV: current ? position : position - 1, FIRST: 1, LAST: demo.imageCount, ALL: 1 };
  const isCandidate = mayHold(query.text);
  const total = { hits: 0, images: 0 };
  let first: Hit | undefined;
  let inHiddenPopup = false;
  let breakAt = Date.now() + SLICE_MS;

  for (let image = starts[direction]; image >= 1 && image <= demo.imageCount; image += step) {
    if (Date.now() >= breakAt) {
      await new Promise<void>((resolve) => timers.after(0, resolve));
      if (!shouldContinue()) return undefined;
      breakAt = Date.now() + SLICE_MS;
    }
    if (!isCandidate(demo.script.groups[image - 1])) continue;
    const shown = demo.image(image);
    const ahead = matchesIn(shown, query, true).filter(
      (match) => current?.image !== image || (rankOf(shown.screen, match) - rankOf(shown.screen, current)) * step > 0,
    );
    const matches = ahead.filter(({ popup }) => popupsOn || popup === undefined);
    inHiddenPopup ||= matches.length < ahead.length;
    if (matches.length === 0) continue;
    first ??= { ...matches[step > 0 ? 0 : matches.length - 1], image };
    if (direction !== 'ALL') return { hit: first };
    total.hits += matches.length;
    total.images++;
  }
  return first ? { hit: first, total } : { inHiddenPopup };
}
