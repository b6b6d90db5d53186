import { Cell } from '@greenroom/tn3270';
import {
  attributeValue,
  characterAt,
  CODE,
  ESCAPED,
  FIELD,
  NO_FIELD,
  REPORTED_ATTRIBUTES,
} from '@greenroom/tn3270/internal';
import { AttributeType } from '@greenroom/tn3270/wire';
import { findByName } from './action.ts';
import type { Encoding } from './encoding.ts';
import type { View } from './view.ts';

const KEYWORDS = ['ascii', 'ebcdic', 'unicode', 'field'] as const;
type Notation = Exclude<(typeof KEYWORDS)[number], 'field'>;

const SHOWN_ATTRIBUTES = [...REPORTED_ATTRIBUTES, AttributeType.inputControl];
/** s3270 shows a field attribute with its top two bits set. */
const FIELD_MARKER_BITS = 0xc0;

export const hexByte = (byte: number): string => byte.toString(16).padStart(2, '0');

function pair(cell: number, type: number): string {
  const isLook = type === AttributeType.highlight || type === AttributeType.charset;
  return `${hexByte(type)}=${hexByte(attributeValue(cell, type) || (isLook ? 0xf0 : 0))}`;
}

function spell(character: string, notation: Notation, encoding: Encoding): string {
  if (character === Cell.rightHalf) return '-';
  if (notation === 'ascii') return encoding.encode(character).toString('hex');
  return character.codePointAt(0)!.toString(16).padStart(4, '0');
}

/** One entry for each of `count` cells, with `SA(...)` in front where the character attributes change. */
function describeCells(
  { screen, codePage, encoding }: View,
  start: number,
  count: number,
  notation: Notation,
): string[] {
  let field = screen.field(start);
  let previous = 0;
  return Array.from({ length: count }, (_, index) => {
    const address = screen.step(start, index);
    const cell = screen.cells[address];
    const changedFrom = (other: number): string[] =>
      SHOWN_ATTRIBUTES.filter((type) => attributeValue(cell, type) !== attributeValue(other, type)).map((type) =>
        pair(cell, type),
      );
    if (cell & FIELD) {
      field = cell;
      return `SF(${[`c0=${hexByte(FIELD_MARKER_BITS | (cell & CODE))}`, ...changedFrom(0)].join(',')})`;
    }
    const changes = cell === previous ? [] : changedFrom(previous);
    previous = cell;
    const code = cell & ESCAPED ? `GE(${hexByte(cell & CODE)})` : hexByte(cell & CODE);
    const text =
      notation === 'ebcdic' ? code : spell(characterAt(screen, address, field, codePage), notation, encoding);
    return changes.length > 0 ? `SA(${changes.join(',')}) ${text}` : text;
  });
}

function describeField(view: View, notation: Notation): string[] {
  const { screen } = view;
  const start = screen.fieldStart(screen.cursor);
  if (start === NO_FIELD) throw new Error('ReadBuffer(): no field');
  const place = (address: number): string =>
    `${Math.floor(address / screen.columns) + 1} ${(address % screen.columns) + 1}`;
  const cells = describeCells(view, start, 1 + screen.restOfField(screen.step(start, 1)), notation);
  return [
    `Start1: ${place(start)}`,
    `StartOffset: ${start}`,
    `Cursor1: ${place(screen.cursor)}`,
    `CursorOffset: ${screen.cursor}`,
    `Contents: ${cells.join(' ')}`,
  ];
}

/** Every cell and attribute. This is the one reader that sees into hidden fields, as it does in s3270. */
export function readBuffer(view: View, args: readonly string[]): string[] {
  let notation: Notation = 'ascii';
  let oneField = false;
  for (const arg of args) {
    const keyword = findByName(KEYWORDS, arg);
    if (!keyword || keyword === 'ambiguous')
      throw new Error('ReadBuffer(): Parameter must be ascii, ebcdic, unicode or field');
    if (keyword === 'field') oneField = true;
    else notation = keyword;
  }
  if (oneField) return describeField(view, notation);
  const { rows, columns } = view.screen;
  const cells = describeCells(view, 0, rows * columns, notation);
  return Array.from({ length: rows }, (_, row) => cells.slice(row * columns, (row + 1) * columns).join(' '));
}
