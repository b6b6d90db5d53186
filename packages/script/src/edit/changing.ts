/** Values that differ at each run, such as an order number. A `<MASK>` record keeps them out of every comparison. */
import { cellText, offsetOf, positionOf, ScreenText, textAt } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import type { CellRange, Output, OutputGroup, Script } from '../model.ts';
import { escapeRegExp } from '../patterns.ts';
import { formatRange, parsePlaces, rangeOf } from '../syntax/places.ts';
import { placeRecords } from '../write/format.ts';
import { editScript, replacing } from './edit-script.ts';
import type { LineChange } from './edit-script.ts';
import { headOf } from './entries.ts';
import { groupAt, splitPopups, tagged } from './source.ts';

/** In characters. A shorter value may well stand elsewhere with another meaning. */
const SHORTEST_FOLLOWED = 4;
/** Letters and digits, and the marks between them that join the parts of a number, a date or a code. */
const WORD = /[\p{L}\p{M}\p{N}]+(?:[-_.,:/][\p{L}\p{M}\p{N}]+)*/u;

function rangesIn(screen: ScreenImage, pattern: RegExp): CellRange[] {
  const text = new ScreenText(screen.cells);
  const { rows, columns } = screen;
  return Array.from({ length: rows }, (_, row) => ({ start: row * columns, end: (row + 1) * columns }))
    .flatMap((row) => text.findAll(pattern, row))
    .map(({ start, end }) => ({ ...positionOf(screen, start), length: end - start }));
}

const holds = (screen: ScreenImage, outer: CellRange, inner: CellRange): boolean =>
  offsetOf(screen, outer) <= offsetOf(screen, inner) &&
  offsetOf(screen, inner) + inner.length <= offsetOf(screen, outer) + outer.length;

/** The word or number at a position, or else its one character. None on an empty cell. */
export function wordAt(screen: ScreenImage, position: Position): CellRange | undefined {
  const cell = { row: position.row, column: position.column, length: 1 };
  if (cellText(screen.cells[offsetOf(screen, position)]) === ' ') return undefined;
  return rangesIn(screen, WORD).find((word) => holds(screen, word, cell)) ?? cell;
}

function outputOf(script: Script, image: number): OutputGroup {
  const group = groupAt(script, image);
  const output = group.kind === 'output' ? group : group.output;
  if (!output) throw new RangeError(`Image ${image} is an input with no screen before it.`);
  return output;
}

/** The ranges on their own screen, and wherever that screen and the later ones repeat their text. */
function* placesOf(
  script: Script,
  first: OutputGroup,
  ranges: readonly CellRange[],
): Generator<Output & { group: OutputGroup; places: CellRange[] }> {
  const { screen } = first.read();
  const values = ranges
    .map((range) => textAt(screen, range, range.length).trim())
    .filter(({ length }) => length >= SHORTEST_FOLLOWED);
  const repeats = new RegExp(
    String.raw`(?<![\p{L}\p{N}])(?:${values.map(escapeRegExp).join('|')})(?![\p{L}\p{N}])`,
    'u',
  );
  for (const group of script.groups.slice(script.groups.indexOf(first))) {
    // Building a screen is slow, and most screens do not have the value.
    const mayRepeat = values.length > 0 && group.lines().some(({ value }) => repeats.test(value));
    if (group.kind !== 'output' || (group !== first && !mayRepeat)) continue;
    const output = group.read();
    const found = mayRepeat ? rangesIn(output.screen, repeats) : [];
    yield { group, ...output, places: group === first ? [...ranges, ...found] : found };
  }
}

/**
 * Marks cells of an image's screen as a value that changes. Where that screen or a later one repeats the value, it is
 * marked there too. For an input, the screen is the one that it was typed on.
 */
export function markChanging(script: Script, image: number, ranges: readonly CellRange[]): Script {
  const changes: LineChange[] = [];
  for (const { group, screen, masks, places } of placesOf(script, outputOf(script, image), ranges)) {
    const all = [...masks];
    for (const place of places) if (!all.some((mask) => holds(screen, mask, place))) all.push(place);
    const items = all.slice(masks.length).map((range) => [formatRange(screen, range), ''] as const);
    if (items.length > 0) changes.push({ firstLine: group.lastLine, text: placeRecords('MASK', items).join('\n') });
  }
  return editScript(script, changes);
}

/** Takes away the marks that hold a position, and those on the repeats of their values. */
export function unmarkChanging(script: Script, image: number, position: Position): Script {
  const first = outputOf(script, image);
  const { screen: own, masks } = first.read();
  const picked = masks.filter((mask) => holds(own, mask, { ...position, length: 1 }));
  const changes = [...placesOf(script, first, picked)].flatMap(({ group, screen, places }) =>
    tagged(splitPopups(group.lines()).records, 'MASK').flatMap((line) => {
      const ranges = parsePlaces(line.value).extents.map((extent) => rangeOf(screen, extent));
      const kept = ranges.filter((range) => !places.some((place) => holds(screen, place, range)));
      const text = kept.map((range) => formatRange(screen, range)).join(' ');
      return kept.length === ranges.length ? [] : replacing(line, text && headOf(line) + text);
    }),
  );
  return editScript(script, changes);
}
