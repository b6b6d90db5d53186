import type { CellRange } from '@greenroom/script';
import { escapeRegExp } from '@greenroom/script/patterns';
import { offsetOf, positionOf, ScreenText } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { Demo } from '../demo.ts';
import { mayHold } from './find-filter.ts';
import type { Timers } from './timing.ts';
import { straightQuotes } from './words.ts';

export const DIRECTIONS = ['NEXT', 'PREV', 'FIRST', 'LAST', 'ALL'] as const;

export interface Query {
  readonly text: string;
  readonly matchCase: boolean;
  readonly direction: (typeof DIRECTIONS)[number];
}

export interface Hit extends CellRange {
  readonly image: number;
}

export interface SearchResult {
  readonly hit: Hit;
  /** Of a search for ALL. */
  readonly total?: { readonly hits: number; readonly images: number };
}

/** The milliseconds that a search runs before it lets the page draw and take keys. */
const SLICE_MS = 12;

function patternOf({ text, matchCase }: Query): RegExp {
  const literal = escapeRegExp(straightQuotes(text.normalize()));
  return new RegExp(literal, matchCase ? 'u' : 'iu');
}

/** The matches of a query on a screen, in screen order. A match may go on over the end of a row, as a field does. */
export function matchesOn(screen: ScreenImage, query: Query): CellRange[] {
  // Nothing below U+0300 is a curly quote or changes when it is normalized.
  const cells = screen.cells.map((cell) =>
    cell < '\u0300' && cell.length < 2 ? cell : straightQuotes(cell.normalize()),
  );
  const matches = new ScreenText(cells).findAll(patternOf(query));
  return matches.map(({ start, end }) => ({ ...positionOf(screen, start), length: end - start }));
}

interface SearchOptions {
  /** The image on display and, if there is one, the hit on it. */
  readonly position: number;
  readonly current?: Hit;
  readonly timers: Timers;
  /** Called at each break. The search is given up unless it returns true. */
  shouldContinue(): boolean;
}

export async function search(demo: Demo, query: Query, options: SearchOptions): Promise<SearchResult | undefined> {
  const { direction } = query;
  const { position, timers, shouldContinue } = options;
  const current = direction === 'NEXT' || direction === 'PREV' ? options.current : undefined;
  const step = direction === 'PREV' || direction === 'LAST' ? -1 : 1;
  // With no hit to go on from, the place is the top of the image on display, so PREV starts with the one before.
  const starts = { NEXT: position, PREV: current ? position : position - 1, FIRST: 1, LAST: demo.imageCount, ALL: 1 };
  const isCandidate = mayHold(query.text);
  const total = { hits: 0, images: 0 };
  let first: Hit | undefined;
  let breakAt = Date.now() + SLICE_MS;

  for (let image = starts[direction]; image >= 1 && image <= demo.imageCount; image += step) {
    if (Date.now() >= breakAt) {
      await new Promise<void>((resolve) => timers.after(0, resolve));
      if (!shouldContinue()) return undefined;
      breakAt = Date.now() + SLICE_MS;
    }
    if (!isCandidate(demo.script.groups[image - 1])) continue;
    const { screen } = demo.image(image);
    const matches = matchesOn(screen, query).filter(
      (match) => current?.image !== image || (offsetOf(screen, match) - offsetOf(screen, current)) * step > 0,
    );
    if (matches.length === 0) continue;
    first ??= { ...matches[step > 0 ? 0 : matches.length - 1], image };
    if (direction !== 'ALL') return { hit: first };
    total.hits += matches.length;
    total.images++;
  }
  return first && { hit: first, total };
}
