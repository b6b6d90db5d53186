/** The places where later screens repeat a typed value. They must follow a correction for the demo to stay true. */
import { Cell, cellText, offsetOf, ScreenText } from '@greenroom/tn3270';
import type { CellRun, ScreenImage } from '@greenroom/tn3270';
import { editScript } from '../edit/edit-script.ts';
import { groupAt } from '../edit/source.ts';
import { typedCells } from '../image/apply-input.ts';
import type { Group, OutputGroup, Script } from '../model.ts';
import { rewriteOutput } from '../multichange/rewrite-output.ts';
import { escapeRegExp } from '../patterns.ts';

export interface Correction {
  /** The input that was corrected, from 1. */
  readonly image: number;
  readonly was: string;
  readonly is: string;
}

interface Echoes {
  readonly image: number;
  readonly group: OutputGroup;
  readonly screen: ScreenImage;
  readonly runs: readonly CellRun[];
}

/** In characters. A shorter value counts only where it stands apart, as in a column, and a single one never does. */
const SHORTEST_IN_TEXT = 4;

function patternOf(value: string): RegExp {
  const text = escapeRegExp(value);
  if (value.length < SHORTEST_IN_TEXT) return new RegExp(`(?<=^ ?|  )${text}(?=  | ?$)`, 'iu');
  return new RegExp(String.raw`(?<![\p{L}\p{N}][-.,/]?)${text}(?![-.,/]?[\p{L}\p{N}])`, 'iu');
}

function runsOn(screen: ScreenImage, pattern: RegExp): CellRun[] {
  const text = new ScreenText(screen.cells);
  const { rows, columns } = screen;
  return Array.from({ length: rows }, (_, row) =>
    text.findAll(pattern, { start: row * columns, end: (row + 1) * columns }),
  ).flat();
}

/** Text that the screen had before the typing, such as an example beside the field, is no echo. */
function* echoesIn(script: Script, { image, was }: Correction): Generator<Echoes> {
  const input = groupAt(script, image);
  const value = was.trim();
  if (value.length < 2 || input.kind !== 'input' || !input.output) return;
  const pattern = patternOf(value);
  const known = new Set(runsOn(input.output.read().screen, pattern).map(({ start }) => start));
  // Building a screen is slow, and most screens do not have the value.
  const mayShow = (group: Group): boolean => group.lines().some((line) => pattern.test(line.value));
  for (const [index, group] of script.groups.entries()) {
    if (index < image || group.kind !== 'output' || !mayShow(group)) continue;
    const { screen } = group.read();
    const runs = runsOn(screen, pattern).filter(({ start }) => !known.has(start));
    if (runs.length > 0) yield { image: index + 1, group, screen, runs };
  }
}

/** The later images that show the old value. */
export const echoesOf = (script: Script, correction: Correction): number[] =>
  Array.from(echoesIn(script, correction), ({ image }) => image);

/** Puts the text in a run's place, and moves the rest of its phrase. It changes nothing where the field has no room. */
function replaceRun(screen: ScreenImage, cells: string[], { start, end }: CellRun, text: readonly string[]): void {
  const attributes = screen.fields.map((field) => offsetOf(screen, field));
  const rowStart = start - (start % screen.columns);
  const limit = Math.min(rowStart + screen.columns, ...attributes.filter((offset) => offset >= start));
  const isEmpty = (offset: number): boolean => offset >= limit || cellText(cells[offset]) === ' ';
  let phraseEnd = end;
  while (!isEmpty(phraseEnd) || !isEmpty(phraseEnd + 1)) phraseEnd++;
  const phrase = [...text, ...cells.slice(end, phraseEnd)];
  const isFree = (offset: number): boolean => offset >= rowStart && isEmpty(offset) && !attributes.includes(offset);
  // A number that stands alone, away from the start of its field, is in a column that is aligned to the right.
  const isRightAligned = phraseEnd === end && /^[\d.,]+$/.test(text.join('')) && isFree(start - 1) && isFree(start - 2);
  const from = isRightAligned ? end - phrase.length : start;
  const to = from + phrase.length;
  for (let offset = from - 1; isRightAligned && offset < start; offset++) if (!isFree(offset)) return;
  for (let offset = phraseEnd; offset <= to; offset++) if (to > limit || !isEmpty(offset)) return;
  cells.fill(Cell.null, start, phraseEnd).splice(from, phrase.length, ...phrase);
}

/** Shows the new value wherever it fits in the old one's place, in capitals where the host made capitals of that. */
export function replaceEchoes(script: Script, correction: Correction): Script {
  const [was, is] = [correction.was.trim(), correction.is.trim()];
  const changes = Array.from(echoesIn(script, correction), ({ group, screen, runs }) => {
    const cells = [...screen.cells];
    for (const run of runs.toReversed()) {
      const shown = screen.cells.slice(run.start, run.end).join('');
      replaceRun(screen, cells, run, typedCells(shown !== was && shown === was.toUpperCase() ? is.toUpperCase() : is));
    }
    const changed = [...cells.entries()].filter(([offset, cell]) => cell !== screen.cells[offset]);
    return rewriteOutput(group, screen, { cells: new Map(changed) });
  });
  return editScript(script, changes.flat());
}
