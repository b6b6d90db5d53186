/** Warns of records that are valid, but will not play as their author meant. */
import { offsetOf } from '@greenroom/tn3270';
import { typedIn } from '../edit/entries.ts';
import type { Typed } from '../edit/entries.ts';
import { splitPopups } from '../edit/source.ts';
import { typedCells } from '../image/apply-input.ts';
import { reservedCells } from '../image/gaps.ts';
import { placesOn } from '../image/input-places.ts';
import type { FindPlace } from '../image/input-places.ts';
import { placeRow } from '../image/row-layout.ts';
import type { InputGroup, OutputGroup, Script, ScriptLine } from '../model.ts';
import { fieldStartsOf } from '../read/build-screen.ts';
import { alreadyReported } from '../read/groups.ts';
import { holdsEntry } from '../read/input-records.ts';
import { parseOutput } from '../read/output-records.ts';
import type { OutputRecords } from '../read/output-records.ts';
import { widthOf } from '../syntax/characters.ts';
import { formatPosition } from '../syntax/places.ts';
import type { Warning } from './warning.ts';

function* checkRows(records: OutputRecords): Generator<Warning> {
  const { size, rows, widths, fields } = records;
  if (fields.length === 0) return;
  const reserved = reservedCells({ ...size, fields: fieldStartsOf(records) });
  for (const [row, { number, value }] of rows) {
    const lost = placeRow(row, value, widths).find(({ column }) => reserved[offsetOf(size, { row, column })]);
    if (!lost) continue;
    const cause = `The text at column ${lost.column} is on a field attribute or in a hidden field, and does not show.`;
    yield { line: number, cause, fix: 'Move the text or the <FIELD>.' };
  }
}

function* checkPopups({ size, popups }: OutputRecords, lines: readonly ScriptLine[]): Generator<Warning> {
  // The border takes a row above and below, and two columns on each side.
  const [rows, columns] = [Math.max(1, size.rows - 2), Math.max(1, size.columns - 4)];
  const taken = new Map<string, number>();
  for (const [index, { opening }] of splitPopups(lines).popups.entries()) {
    const [line, popup] = [opening.number, popups[index]];
    const height = popup.lines.reduce((sum, text) => sum + Math.max(1, Math.ceil(widthOf(text) / columns)), 0);
    const covered = taken.get(formatPosition(popup));
    taken.set(formatPosition(popup), line);
    if (covered) yield { line, cause: `This pop-up covers that of line ${covered}.`, fix: 'Move one of the two.' };
    if (height > rows) {
      yield { line, cause: 'This pop-up is taller than the screen, and its end does not show.', fix: 'Shorten it.' };
    }
  }
}

function* checkOutput(group: OutputGroup): Generator<Warning> {
  const lines = group.lines();
  const records = parseOutput(lines, alreadyReported);
  yield* checkRows(records);
  if (records.popups.length > 0) yield* checkPopups(records, lines);
}

function checkEntry({ entry, place }: Typed): Omit<Warning, 'line'> | undefined {
  if (!place) {
    const cause = 'The screen has no field records, so this text has no place on it.';
    return { cause, fix: 'Give its row and column.', minor: true };
  }
  if (place.field?.protected || place.room === 0) {
    const fix = 'Give the cell after the attribute of an input field.';
    return { cause: 'This position is not in an input field.', fix };
  }
  if (place.field?.display === 'hidden' && !entry.hidden) {
    const fix = 'Replace this record with <HIDDEN> and its position.';
    return { cause: 'The file holds the text of a hidden field.', fix, minor: true };
  }
  if (typedCells(entry.text, place.field).length <= place.room) return undefined;
  return { cause: `The text is longer than the ${place.room} cells that there is room for.`, fix: 'Shorten it.' };
}

function* checkInput(group: InputGroup, findPlace: FindPlace): Generator<Warning> {
  /** The last entry in each field or, without fields, at each cell. */
  const earlier = new Map<number, Typed>();
  for (const typed of typedIn(group, findPlace)) {
    const { line, place } = typed;
    const fault = checkEntry(typed);
    if (fault) yield { line: line.number, ...fault };
    if (!place || fault) continue;
    const key = place.field ? place.fieldIndex : place.offset;
    const before = earlier.get(key);
    earlier.set(key, typed);
    // The room tells which comes first, also in a field that goes on from the end of the screen to its start.
    if (!before?.entry.text || before.place!.room > place.room) continue;
    yield {
      line: line.number,
      cause: `This text replaces that of line ${before.line.number}.`,
      fix: 'Give each field once.',
    };
  }
}

/** Yields at least once for each group, so that a caller can take breaks. */
export function* screenWarnings({ groups }: Script): Generator<Warning | undefined> {
  let findPlace: FindPlace | undefined;
  for (const group of groups) {
    yield undefined;
    if (group.kind === 'output') {
      findPlace = undefined;
      yield* checkOutput(group);
    } else if (group.output && group.lines().some(holdsEntry)) {
      findPlace ??= placesOn(group.output.read().screen);
      yield* checkInput(group, findPlace);
    }
  }
}
