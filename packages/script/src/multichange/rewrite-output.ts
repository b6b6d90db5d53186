/** Writes a change of cells and fields into an output's own lines, so that all else in them keeps its spelling. */
import { Cell, cellText, offsetOf, positionOf } from '@greenroom/tn3270';
import type { FieldStart, ScreenImage } from '@greenroom/tn3270';
import { replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { headOf } from '../edit/entries.ts';
import { splitPopups, tagged } from '../edit/source.ts';
import { reservedCells, withUsualGaps } from '../image/gaps.ts';
import { rowWidth, widthAt } from '../image/row-layout.ts';
import type { OutputGroup, ScriptLine } from '../model.ts';
import { alreadyReported } from '../read/groups.ts';
import { parseOutput } from '../read/output-records.ts';
import type { OutputRecords } from '../read/output-records.ts';
import { formatFieldAttributes } from '../syntax/attributes.ts';
import { charactersOf, formatCellName, spellingsOf, UNPRINTABLE } from '../syntax/characters.ts';
import { rowOfTag } from '../syntax/lines.ts';
import { DEFAULT_SIZE, formatPosition, formatRange, formatSize, parsePlaces } from '../syntax/places.ts';
import { placeRecords } from '../write/format.ts';

export interface ScreenEdit {
  /** The new content of cells, by offset. */
  readonly cells: ReadonlyMap<number, string>;
  /** Given when a field is added or deleted: all the screen's attributes, of which the new ones are new objects. */
  readonly fields?: readonly FieldStart[];
  /** Whether to remove the masks that lie wholly in these cells. */
  readonly unmask?: boolean;
}

type Includes = (offset: number) => boolean;

const offsetsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** `offsets` are in order. */
function rangesOf(screen: ScreenImage, offsets: readonly number[]): string[] {
  const ranges: string[] = [];
  for (let first = 0, last = 0; first < offsets.length; first = ++last) {
    while (offsets[last + 1] === offsets[last] + 1) last++;
    ranges.push(formatRange(screen, { ...positionOf(screen, offsets[first]), length: last - first + 1 }));
  }
  return ranges;
}

/** Takes cells out of a record that lists places. With `whole`, a range is removed entirely or not at all. */
function cutPlaces(screen: ScreenImage, line: ScriptLine, goes: Includes, whole = false): LineChange[] {
  const { extents, words } = parsePlaces(line.value);
  let touched = false;
  const places = extents.flatMap(({ from, to }) => {
    const [first, last] = [offsetOf(screen, from), offsetOf(screen, to)];
    if (whole && !(goes(first) && goes(last))) return formatRange(screen, { ...from, length: last - first + 1 });
    const left = offsetsFrom(first, last).filter((offset) => !goes(offset));
    touched ||= left.length <= last - first;
    return rangesOf(screen, left);
  });
  return touched ? [replacing(line, places.length ? headOf(line) + [...places, ...words].join(' ') : '')] : [];
}

/** What the row's line has for each column: a character as it is spelled, or nothing for a right half. */
function columnsOf(row: number, { rows, widths }: OutputRecords): string[] {
  const columns: string[] = [];
  for (const spelling of spellingsOf(rows.get(row)?.value ?? '')) {
    const shows = spelling !== ' ' && !UNPRINTABLE.test(spelling);
    const width = shows ? widthAt({ row, column: columns.length + 1 }, charactersOf(spelling)[0], widths) : 1;
    columns.push(spelling, ...(width === 2 ? [''] : []));
  }
  return columns;
}

function editRows(screen: ScreenImage, records: OutputRecords, cells: ScreenEdit['cells']): Map<number, string[]> {
  const rows = new Map<number, string[]>();
  for (const [offset, cell] of cells) {
    const { row, column } = positionOf(screen, offset);
    const columns = rows.get(row) ?? rows.set(row, columnsOf(row, records)).get(row)!;
    while (columns.length < column) columns.push(' ');
    // The other half of a character that is written over becomes a blank.
    if (columns[column] === '') columns[column] = ' ';
    if (columns[column - 1] === '' && cell !== Cell.rightHalf) columns[column - 2] = ' ';
    columns[column - 1] = cellText(cell);
  }
  return rows;
}

function rowChanges(
  output: OutputGroup,
  lines: ScriptLine[],
  records: OutputRecords,
  rows: Map<number, string[]>,
): LineChange[] {
  const lastRow = lines.findLast(({ tag }) => rowOfTag(tag) !== undefined);
  return [...rows]
    .sort(([a], [b]) => a - b)
    .flatMap(([row, columns]) => {
      const text = columns.join('').trimEnd();
      const line = records.rows.get(row);
      if (text === (line?.value ?? '')) return [];
      if (line) return replacing(line, headOf(line) + text);
      const next = lines.find(({ tag }) => (rowOfTag(tag) ?? 0) > row);
      const firstLine = next?.number ?? (lastRow?.number ?? output.firstLine) + 1;
      return { firstLine, text: `<S${String(row).padStart(2, '0')}>${text}` };
    });
}

/** A screen without a `<SIZE>` is as wide as its longest row, which may just have become shorter. */
function losesWidth({ size, rows: old, widths }: OutputRecords, rows: Map<number, string[]>): boolean {
  if (size.columns <= DEFAULT_SIZE.columns) return false;
  const keepsWidth = ([row, { value }]: [number, ScriptLine]): boolean =>
    rows.has(row) ? Boolean(rows.get(row)![size.columns - 1]?.trim()) : rowWidth(row, value, widths) === size.columns;
  return ![...old].some(keepsWidth);
}

/** `<CELLS>` records for the blanks and nulls of a field that row text would give otherwise. */
function gapRecords(screen: ScreenImage, cells: ScreenEdit['cells'], reserved: Uint8Array): string[] {
  const wanted = screen.cells.map((cell, offset) => cells.get(offset) ?? cell);
  const usual = withUsualGaps(wanted, screen.columns, reserved);
  const unusual = [...cells.keys()].filter((offset) => !reserved[offset] && wanted[offset] !== usual[offset]);
  const items = [' ', Cell.null].flatMap((gap) => {
    const offsets = unusual.filter((offset) => wanted[offset] === gap).sort((a, b) => a - b);
    return rangesOf(screen, offsets).map((range) => [range, formatCellName(gap)] as const);
  });
  return placeRecords('CELLS', items);
}

/** A no-break or double-byte space that now ends its row would be lost with the trailing blanks. */
function trailingSpaceRecords(rows: Map<number, string[]>): string[] {
  const items = [...rows].flatMap(([row, columns]) => {
    const end = columns.findLastIndex((text) => text.trim() !== '');
    return columns.flatMap((text, index) => {
      const isSpace = index > end && text !== '' && text !== ' ' && !UNPRINTABLE.test(text);
      return isSpace ? [[formatPosition({ row, column: index + 1 }), formatCellName(text)] as const] : [];
    });
  });
  return placeRecords('CELLS', items);
}

export function rewriteOutput(output: OutputGroup, screen: ScreenImage, edit: ScreenEdit): LineChange[] {
  const { fields = screen.fields } = edit;
  const all = output.lines();
  const { records: lines } = splitPopups(all);
  const records = parseOutput(all, alreadyReported);
  const [wasReserved, reserved] = [reservedCells(screen), reservedCells({ ...screen, fields })];
  const cells = new Map([...edit.cells].map(([offset, cell]) => [offset, reserved[offset] ? Cell.null : cell]));
  // A row may hold text in a hidden field, which must not become visible when the field is deleted.
  wasReserved.forEach((was, offset) => was && !reserved[offset] && !cells.has(offset) && cells.set(offset, Cell.null));

  const rows = editRows(screen, records, cells);
  const changes = rowChanges(output, lines, records, rows);
  const inArea: Includes = (offset) => edit.cells.has(offset);
  const kept = new Set(fields);
  const gone = new Set(screen.fields.filter((field) => !kept.has(field)).map((field) => offsetOf(screen, field)));
  for (const line of lines) {
    const cut = (goes: Includes, whole?: boolean): number => changes.push(...cutPlaces(screen, line, goes, whole));
    if (line.tag === 'FIELD' && gone.size > 0) cut((offset) => gone.has(offset));
    else if (line.tag === 'STYLE' && edit.fields) cut(inArea);
    else if (line.tag === 'MASK' && edit.unmask) cut(inArea, true);
    else if (line.tag === 'CELLS' && !/(BLANK|NULL)$/i.test(line.value)) cut((offset) => cells.has(offset));
    else if (line.tag === 'CELLS' && edit.fields) cut(inArea);
  }

  const old = new Set(screen.fields);
  const items = fields
    .filter((field) => !old.has(field))
    .map((field) => [formatPosition(field), formatFieldAttributes(field)] as const);
  const gaps =
    edit.fields && fields.length > 0
      ? gapRecords(screen, new Map([...cells].filter(([offset]) => inArea(offset))), reserved)
      : [];
  const added = [...placeRecords('FIELD', items), ...gaps, ...trailingSpaceRecords(rows)];
  const lastField = tagged(lines, 'FIELD').at(-1);
  const firstLine = lastField ? lastField.number + 1 : output.lastLine;
  if (added.length > 0) changes.push({ firstLine, text: added.join('\n') });
  if (tagged(lines, 'SIZE').length === 0 && losesWidth(records, rows)) {
    changes.unshift({ firstLine: output.firstLine + 1, text: `<SIZE>${formatSize(screen)}` });
  }
  return changes;
}
