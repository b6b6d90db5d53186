import { Cell, isOnScreen } from '@greenroom/tn3270';
import type { FieldAttributes, Position, ScreenSize, Style } from '@greenroom/tn3270';
import { placeRow, rowWidth } from '../image/row-layout.ts';
import type { Popup, ScriptLine } from '../model.ts';
import { atLine, BadValue, excerpt } from '../problem.ts';
import type { Report } from '../problem.ts';
import { parseFieldAttributes, parseStyle } from '../syntax/attributes.ts';
import { parseCellName } from '../syntax/characters.ts';
import { rowOfTag } from '../syntax/lines.ts';
import {
  DEFAULT_SIZE,
  formatPosition,
  formatSize,
  parsePlaces,
  parsePosition,
  parseSize,
  rankOf,
  withinCellLimit,
} from '../syntax/places.ts';
import type { Extent } from '../syntax/places.ts';
import { parsePopupText } from '../syntax/popup-text.ts';
import { parseDuration } from '../syntax/times.ts';
import { assertSingle } from './rules.ts';

/** What a record says about some cells. */
export interface Mark<T> extends Extent {
  readonly line: number;
  readonly value: T;
}

/**
 * An output group, parsed but not yet laid out, so that its cost depends on the length of its text and not on the size
 * of its screen. Each list of marks but the masks is in screen order and without overlap.
 */
export interface OutputRecords {
  size: ScreenSize;
  readonly rows: Map<number, ScriptLine>;
  readonly fields: Mark<FieldAttributes>[];
  readonly styles: Mark<Style>[];
  readonly widths: Mark<1 | 2>[];
  /** Whether cells that show nothing hold blanks or nulls. */
  readonly gaps: Mark<string>[];
  /** Cells that row text cannot hold. */
  readonly contents: Mark<string>[];
  readonly masks: Mark<undefined>[];
  readonly popups: Popup[];
  cursor?: Mark<undefined>;
  responseTime?: number;
}

function addMarks<T>(marks: Mark<T>[], line: number, extents: readonly Extent[], value: T): void {
  for (const { from, to } of extents) marks.push({ from, to, line, value });
}

function addCells(records: OutputRecords, { number, value }: ScriptLine): void {
  const { extents, words } = parsePlaces(value);
  const word = words.join(' ');
  if (word === 'WIDE' || word === 'NARROW') return addMarks(records.widths, number, extents, word === 'WIDE' ? 2 : 1);
  const cell = parseCellName(word);
  if (cell === undefined) {
    const fix = 'Use one word, such as BLANK, NULL, DUP, WIDE or U+00A0.';
    throw new BadValue(`${excerpt(word)} is not something that cells hold.`, fix);
  }
  addMarks(cell === ' ' || cell === Cell.null ? records.gaps : records.contents, number, extents, cell);
}

function addRow({ rows }: OutputRecords, row: number, line: ScriptLine): void {
  if (row === 0) throw new BadValue('There is no row 0.', 'Count rows from <S01>.');
  const first = rows.get(row);
  if (first) throw new BadValue(`Row ${row} is already given on line ${first.number}.`, 'Keep one of the two.');
  rows.set(row, line);
}

function addRecord(records: OutputRecords, line: ScriptLine): void {
  const { number, tag, value } = line;
  const row = rowOfTag(tag);
  if (row !== undefined) addRow(records, row, line);
  else if (tag === 'SIZE') records.size = parseSize(value);
  else if (tag === 'RESPONSE') records.responseTime = parseDuration(value);
  else if (tag === 'CELLS') addCells(records, line);
  else if (tag === 'CURSOR') {
    const position = parsePosition(value);
    records.cursor = { from: position, to: position, line: number, value: undefined };
  } else if (tag === 'FIELD') {
    const { extents, words } = parsePlaces(value);
    if (extents.some(({ from, to }) => from !== to)) {
      throw new BadValue('A field is not a range.', 'Give the cell of its attribute. It runs to the next field.');
    }
    addMarks(records.fields, number, extents, parseFieldAttributes(words));
  } else if (tag === 'STYLE') {
    const { extents, words } = parsePlaces(value);
    addMarks(records.styles, number, extents, parseStyle(words));
  } else if (tag === 'MASK') {
    const { extents, words } = parsePlaces(value);
    if (words.length > 0) throw new BadValue(`${excerpt(words[0])} is not a range.`, 'Write it as 1,70-1,79.');
    addMarks(records.masks, number, extents, undefined);
  }
}

function sortAndCheckOverlap(marks: Mark<unknown>[], report: Report): void {
  marks.sort((a, b) => rankOf(a.from) - rankOf(b.from));
  for (let index = 1; index < marks.length; index++) {
    const [before, mark] = [marks[index - 1], marks[index]];
    if (rankOf(mark.from) > rankOf(before.to)) continue;
    const cause = `Cell ${formatPosition(mark.from)} is already described on line ${Math.min(before.line, mark.line)}.`;
    report(Math.max(before.line, mark.line), cause, 'Name each cell once.');
  }
}

function growToRows(records: OutputRecords, report: Report): void {
  for (const [row, { number, value }] of records.rows) {
    const { rows, columns } = records.size;
    const width = rowWidth(row, value, records.widths);
    if (row <= rows && width <= columns) continue;
    atLine(number, report, () => {
      records.size = withinCellLimit({ rows: Math.max(rows, row), columns: Math.max(columns, width) });
    });
  }
}

function checkRowsFit({ size, rows, widths }: OutputRecords, report: Report): void {
  for (const [row, { number, value }] of rows) {
    // The right half of a last double-byte character may go to the next row.
    const tooLong =
      rowWidth(row, value, widths) > size.columns && placeRow(row, value, widths).at(-1)!.column > size.columns;
    if (row <= size.rows && !tooLong) continue;
    report(number, `Row ${row} does not fit the ${formatSize(size)} screen.`, 'Change the row or the <SIZE>.');
  }
}

export function checkOnScreen(size: ScreenSize, position: Position, line: number, report: Report): void {
  if (isOnScreen(size, position)) return;
  const cause = `Position ${formatPosition(position)} is outside the ${formatSize(size)} screen.`;
  report(line, cause, 'Correct it, or give the screen a larger <SIZE>.');
}

export function parseOutput(lines: readonly ScriptLine[], report: Report): OutputRecords {
  const records: OutputRecords = {
    size: DEFAULT_SIZE,
    rows: new Map(),
    fields: [],
    styles: [],
    widths: [],
    gaps: [],
    contents: [],
    masks: [],
    popups: [],
  };
  const seen = new Map<string, number>();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const body: ScriptLine[] = [];
    while (line.tag === 'POP' && index + 1 < lines.length && lines[++index].tag !== '/POP') body.push(lines[index]);
    atLine(line.number, report, () => {
      assertSingle(line, seen);
      if (line.tag !== 'POP') addRecord(records, line);
      else records.popups.push({ ...parsePosition(line.value), lines: parsePopupText(line.number, body) });
    });
  }

  const layers = [records.fields, records.styles, records.widths, records.gaps, records.contents];
  for (const marks of layers) sortAndCheckOverlap(marks, report);
  if (records.size === DEFAULT_SIZE) growToRows(records, report);
  else checkRowsFit(records, report);
  for (const marks of [...layers, records.masks, records.cursor ? [records.cursor] : []]) {
    for (const { from, to, line } of marks) {
      checkOnScreen(records.size, isOnScreen(records.size, from) ? to : from, line, report);
    }
  }
  return records;
}
