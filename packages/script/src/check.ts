import { offsetOf } from '@greenroom/tn3270';
import { typedIn } from './edit/entries.ts';
import { typedCells } from './image/apply-input.ts';
import { fieldStartsOf } from './read/build-screen.ts';
import { reservedCells } from './image/gaps.ts';
import { placesOn } from './image/input-places.ts';
import type { FindPlace } from './image/input-places.ts';
import { placeRow } from './image/row-layout.ts';
import type { InputGroup, OutputGroup, Script } from './model.ts';
import { ScriptError, UNNAMED } from './problem.ts';
import type { Problem, Report } from './problem.ts';
import { alreadyReported } from './read/groups.ts';
import { holdsEntry } from './read/input-records.ts';
import { parseOutput } from './read/output-records.ts';
import { ScriptReader } from './read/reader.ts';
import type { ReadOptions } from './read/reader.ts';

/** The most problems of each severity to report. Nobody would fix more than this line by line. */
const MAX_PROBLEMS = 10_000;

function checkRows(group: OutputGroup, warn: Report): void {
  const records = parseOutput(group.lines(), alreadyReported);
  const { size, rows, widths, fields } = records;
  if (fields.length === 0) return;
  const reserved = reservedCells({ ...size, fields: fieldStartsOf(records) });
  for (const [row, { number, value }] of rows) {
    const lost = placeRow(row, value, widths).find(({ column }) => reserved[offsetOf(size, { row, column })]);
    if (!lost) continue;
    const cause = `The text at column ${lost.column} is on a field attribute or in a hidden field, and does not show.`;
    warn(number, cause, 'Move the text or the <FIELD>.');
  }
}

function checkEntries(group: InputGroup, findPlace: FindPlace, warn: Report): void {
  for (const { line, entry, place } of typedIn(group, findPlace)) {
    if (!place) {
      warn(
        line.number,
        'The screen has no field records, so this text has no place on it.',
        'Give its row and column.',
      );
    } else if (place.field?.protected || place.room === 0) {
      warn(
        line.number,
        'This position is not in an input field.',
        'Give the cell after the attribute of an input field.',
      );
    } else if (place.field?.display === 'hidden' && !entry.hidden) {
      warn(
        line.number,
        'The file holds the text of a hidden field.',
        'Replace this record with <HIDDEN> and its position.',
      );
    } else if (typedCells(entry.text, place.field).length > place.room) {
      warn(line.number, `The text is longer than the ${place.room} cells that there is room for.`, 'Shorten it.');
    }
  }
}

/** Warns of records that are valid, but will not play as their author meant. */
function checkScreens({ groups }: Script, warn: Report): void {
  let findPlace: FindPlace | undefined;
  for (const group of groups) {
    if (group.kind === 'output') {
      findPlace = undefined;
      checkRows(group, warn);
    } else if (group.output && group.lines().some(holdsEntry)) {
      findPlace ??= placesOn(group.output.read().screen);
      checkEntries(group, findPlace, warn);
    }
  }
}

/** Every problem, in the order of the lines. It lists an error exactly when `readScript` throws one. */
export function checkScript(text: string, { file = UNNAMED }: Pick<ReadOptions, 'file'> = {}): Problem[] {
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  const report: Report = (line, cause, fix) => {
    if (errors.push({ file, line, severity: 'error', cause, fix }) < MAX_PROBLEMS) return;
    throw new ScriptError({ file, cause: `The check stopped at ${MAX_PROBLEMS} errors.`, fix: 'Fix these first.' });
  };
  const warn: Report = (line, cause, fix) => {
    if (warnings.length < MAX_PROBLEMS) warnings.push({ file, line, severity: 'warning', cause, fix });
  };
  try {
    const script = new ScriptReader(text, file, report, warn).read();
    if (errors.length === 0) checkScreens(script, warn);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    errors.push(error.problem);
  }
  return [...errors, ...warnings].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
