import { Cell, cellText } from '@greenroom/tn3270';
import {
  APL,
  attributeValue,
  characterAt,
  CODE,
  ESCAPED,
  FIELD,
  LATIN1,
  LEFT_HALF,
  NO_FIELD,
} from '@greenroom/tn3270/internal';
import { AttributeType, Ebcdic } from '@greenroom/tn3270/wire';
import { findByName } from './action.ts';
import type { View } from './view.ts';

const KEYWORDS = ['ascii', 'ebcdic', 'unicode', 'field'] as const;
type Notation = Exclude<(typeof KEYWORDS)[number], 'field'>;

const { color, background, highlight, inputControl, charset } = AttributeType;
/** In s3270's order. */
const SHOWN_ATTRIBUTES = [color, background, highlight, inputControl, charset];
/** Below this APL code are the underlined capitals, which Unicode lacks. */
const FIRST_APL_SYMBOL = 0x70;
/** s3270 shows a field attribute with its top two bits set. */
const FIELD_MARKER_BITS = 0xc0;

export const hexByte = (byte: number): string => byte.toString(16).padStart(2, '0');

const pair = (cell: number, type: number): string =>
  `${hexByte(type)}=${hexByte(attributeValue(cell, type) || (type === highlight ? 0xf0 : 0))}`;

/** The character that s3270 reads in a cell, or undefined for a code that has none. */
function characterOf({ screen, codePage, x3270Quirks }: View, address: number, field: number): string | undefined {
  const cell = screen.cells[address];
  const code = cell & CODE;
  // x3270 overlooks the character set of the field here.
  const owner = x3270Quirks ? field & ~APL : field;
  const character = characterAt(screen, address, owner, codePage);
  if (cell & LATIN1 || character === Cell.rightHalf) return character;
  if (cell & LEFT_HALF && code >= Ebcdic.space) {
    const isBlank = code === Ebcdic.space && screen.code(screen.step(address, 1)) === Ebcdic.space;
    return character === '\u3000' && !isBlank ? undefined : character;
  }
  if (code === Ebcdic.space || [Cell.null, Cell.shiftOut, Cell.shiftIn].some((control) => control === character))
    return character;
  const isApl = cell & (ESCAPED | APL) || owner & APL;
  return character === ' ' || (isApl && code < FIRST_APL_SYMBOL) ? undefined : cellText(character);
}

function spell(view: View, address: number, field: number, notation: Notation): string {
  const cell = view.screen.cells[address];
  if (notation === 'ebcdic') {
    // Line-mode text was never EBCDIC.
    if (cell & LATIN1) return hexByte(Ebcdic.null);
    return cell & ESCAPED ? `GE(${hexByte(cell & CODE)})` : hexByte(cell & CODE);
  }
  const character = characterOf(view, address, field);
  if (character === Cell.rightHalf) return '-';
  if (notation === 'unicode') return (character?.codePointAt(0) ?? 0).toString(16).padStart(4, '0');
  return view.encoding.encode(character ?? (cell & LEFT_HALF ? ' ' : '\0')).toString('hex');
}

/** One entry for each of `count` cells, with `SA(...)` in front where the character attributes change. */
function describeCells(view: View, start: number, count: number, notation: Notation): string[] {
  const { screen } = view;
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
    const text = spell(view, address, field, notation);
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
