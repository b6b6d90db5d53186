import { escapeRegExp } from '@greenroom/script/patterns';
import { isOnScreen, offsetOf, positionOf, ScreenText } from '@greenroom/tn3270';
import type { CellRun, Position, ScreenImage, ScreenSize } from '@greenroom/tn3270';
import { Rc } from './codes.ts';
import { CASI, EOL, FIRST, LAST } from './keywords.ts';
import type { ExtractArguments, Occurrence, RowCol, ScrhasArguments, SearchOptions } from './types.ts';

interface Pattern {
  readonly text: string;
  readonly wildcard?: string;
  readonly caseBlind?: boolean;
}

export interface Readable {
  image(): ScreenImage;
  text(): ScreenText;
}

export interface Finding {
  readonly rc: number;
  readonly hit?: Position;
  /** What was found or extracted. With `Rc.noAnchor`, what is missing. */
  readonly text?: string;
}

/** A call whose arguments are checked, to be run on a screen. */
export type Query = (screen: Readable) => Finding;

const SCRHAS_FORMS =
  'scrhas takes ([CASI,] text), then nothing, or [row, col], or [row, col] and a length or a second corner, ' +
  'or FIRST or LAST and a text. Options come last, as { wc: "?" }.';
const EXTRACT_FORMS =
  'extract takes a length or EOL, then nothing, or [row, col], or FIRST or LAST, a text and perhaps [rows, cols]. ' +
  'Options come last, as { wc: "?" }.';

export const isRowCol = (value: unknown): value is RowCol =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);
const isLength = (value: unknown): value is number => Number.isInteger(value);
const isOccurrence = (value: unknown): value is Occurrence => value === FIRST || value === LAST;

export function placeOf({ rows, columns }: ScreenSize, [row, column]: RowCol): Position | undefined {
  const place = { row: row < 0 ? rows + row + 1 : row, column: column < 0 ? columns + column + 1 : column };
  return isOnScreen({ rows, columns }, place) ? place : undefined;
}

function splitOptions(args: readonly unknown[]): { rest: unknown[]; wildcard?: string } {
  const rest = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  const last = rest.at(-1);
  if (typeof last !== 'object' || last === null || Array.isArray(last) || last instanceof RegExp) return { rest };
  const [wildcard] = (rest.pop() as SearchOptions).wc ?? '';
  return { rest, wildcard };
}

/** What `ScreenText.find` takes. Plain text is the fast way. */
function searchFor({ text, wildcard, caseBlind }: Pattern, which: Occurrence = FIRST): string | RegExp {
  if (!wildcard && !caseBlind && which === FIRST) return text;
  const source = Array.from(text, (character) => (character === wildcard ? '.' : escapeRegExp(character))).join('');
  // Occurrences may overlap, so the last is the one that starts last.
  return new RegExp(which === LAST ? `(?=${source})(?!.+?${source})${source}` : source, caseBlind ? 'isu' : 'su');
}

const findAnchor = (screen: Readable, which: Occurrence, pattern: Pattern): CellRun | undefined =>
  screen.text().find(searchFor(pattern, which));

const foundAt = (image: ScreenImage, { text }: Pattern, offset: number): Finding => ({
  rc: Rc.ok,
  hit: positionOf(image, offset),
  text,
});

function searchFrom(screen: Readable, pattern: Pattern, start: number): Finding {
  const image = screen.image();
  const end = image.cells.length;
  const found = end > start ? screen.text().find(searchFor(pattern), { start, end }) : undefined;
  return found ? foundAt(image, pattern, found.start) : { rc: Rc.notFound };
}

/** Only these cells are turned into text, so checking a title is fast. */
function searchLength(image: ScreenImage, pattern: Pattern, start: number, length: number): Finding {
  if (start + length > image.cells.length) return { rc: Rc.offScreen };
  if (length < 1) return { rc: Rc.notFound };
  const found = new ScreenText(image.cells.slice(start, start + length)).find(searchFor(pattern));
  return found ? foundAt(image, pattern, start + found.start) : { rc: Rc.notFound };
}

/** A text may run on from one row of the window to the next, as it may on the whole screen. */
function searchWindow(image: ScreenImage, pattern: Pattern, corners: RowCol[]): Finding {
  const [one, other] = corners.map((corner) => placeOf(image, corner));
  if (!one || !other) return { rc: Rc.offScreen };
  const [top, left] = [Math.min(one.row, other.row), Math.min(one.column, other.column)];
  const size = { rows: Math.abs(one.row - other.row) + 1, columns: Math.abs(one.column - other.column) + 1 };
  const cells = Array.from({ length: size.rows }, (_, index) =>
    offsetOf(image, { row: top + index, column: left }),
  ).flatMap((start) => image.cells.slice(start, start + size.columns));
  const found = new ScreenText(cells).find(searchFor(pattern));
  if (!found) return { rc: Rc.notFound };
  const { row, column } = positionOf(size, found.start);
  return { rc: Rc.ok, hit: { row: top + row - 1, column: left + column - 1 }, text: pattern.text };
}

export function scrhasQuery(args: ScrhasArguments): Query {
  const { rest, wildcard } = splitOptions(args);
  const caseBlind = rest[0] === CASI;
  const [text, from, to, ...surplus] = caseBlind ? rest.slice(1) : rest;
  if (typeof text !== 'string' || surplus.length > 0) throw new TypeError(SCRHAS_FORMS);
  const pattern = { text, wildcard, caseBlind };

  if (from === undefined && to === undefined) return (screen) => searchFrom(screen, pattern, 0);
  if (isRowCol(from) && isRowCol(to)) return (screen) => searchWindow(screen.image(), pattern, [from, to]);
  if (isRowCol(from) && (to === undefined || isLength(to))) {
    return (screen) => {
      const place = placeOf(screen.image(), from);
      if (!place) return { rc: Rc.offScreen };
      const start = offsetOf(screen.image(), place);
      return to === undefined ? searchFrom(screen, pattern, start) : searchLength(screen.image(), pattern, start, to);
    };
  }
  if (!isOccurrence(from) || typeof to !== 'string') throw new TypeError(SCRHAS_FORMS);
  return (screen) => {
    const anchor = findAnchor(screen, from, { text: to, caseBlind });
    return anchor ? searchFrom(screen, pattern, anchor.end) : { rc: Rc.noAnchor, text: to };
  };
}

/** Row by row, so that `^` and `$` are the edges of the screen. */
export function patternQuery(expression: RegExp): Query {
  return (screen) => {
    const image = screen.image();
    for (let start = 0; start < image.cells.length; start += image.columns) {
      const found = screen.text().find(expression, { start, end: start + image.columns });
      if (found) return { rc: Rc.ok, hit: positionOf(image, found.start), text: screen.text().slice(found) };
    }
    return { rc: Rc.notFound };
  };
}

function take(screen: Readable, start: number, length: number | typeof EOL): Finding {
  const image = screen.image();
  const wanted = start + (length === EOL ? image.columns - (start % image.columns) : length);
  if (wanted <= start) return { rc: Rc.tooShort };
  const end = Math.min(wanted, image.cells.length);
  const text = screen.text().slice({ start, end });
  return { rc: end < wanted ? Rc.truncated : Rc.ok, hit: positionOf(image, start), text };
}

export function extractQuery(args: ExtractArguments): Query {
  const { rest, wildcard } = splitOptions(args);
  const [length, from = [1, 1], text, offset] = rest;
  if (length !== EOL && !isLength(length)) throw new TypeError(EXTRACT_FORMS);

  if (isRowCol(from) && rest.length <= 2) {
    return (screen) => {
      const place = placeOf(screen.image(), from);
      return place ? take(screen, offsetOf(screen.image(), place), length) : { rc: Rc.offScreen };
    };
  }
  const anchored = isOccurrence(from) && typeof text === 'string' && rest.length <= 4;
  if (!anchored || (offset !== undefined && !isRowCol(offset))) throw new TypeError(EXTRACT_FORMS);
  return (screen) => {
    const { rows, columns, cells } = screen.image();
    const anchor = findAnchor(screen, from, { text, wildcard });
    if (!anchor) return { rc: Rc.noAnchor, text };
    const [down, across] = offset ?? [0, 0];
    const start = offset ? anchor.start + down * columns + across : anchor.end;
    const inRange = Math.abs(down) <= rows && Math.abs(across) <= columns && start >= 0 && start < cells.length;
    return inRange ? take(screen, start, length) : { rc: Rc.badOffset };
  };
}
