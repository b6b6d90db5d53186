import { decodeApl } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { AttributeType, Ebcdic, FieldBits } from '../codes.ts';
import { Cell, COLORS, HIGHLIGHTS, positionOf } from '../image/image.ts';
import type { Display, FieldStart, Position, ScreenImage, Style, StyleRun } from '../image/image.ts';
import type { ScreenBuffer } from './buffer.ts';
import { APL, attributeValue, BACKGROUND, CHARSET, CODE, COLOR, DBCS, ESCAPED, FIELD, HIGHLIGHT } from './cell.ts';
import { isHidden, LATIN1, LEFT_HALF, MIXED_INPUT, RIGHT_HALF } from './cell.ts';

const STYLE = COLOR | BACKGROUND | HIGHLIGHT | CHARSET;
const DISPLAYS: readonly Display[] = ['normal', 'selectable', 'bright', 'hidden'];
const DOUBLE_BYTE_BLANK = '\u3000';

const CONTROLS: Readonly<Record<number, string>> = {
  [Ebcdic.null]: Cell.null,
  [Ebcdic.shiftOut]: Cell.shiftOut,
  [Ebcdic.shiftIn]: Cell.shiftIn,
  [Ebcdic.dup]: Cell.dup,
  [Ebcdic.fieldMark]: Cell.fieldMark,
  [Ebcdic.substitute]: '■',
  [Ebcdic.eightOnes]: '●',
};

/** Fills in an object, since spreading one into another is several times slower. */
function withStyle<Target extends Style>(target: Target, cell: number): Target {
  const style: { -readonly [Name in keyof Style]: Style[Name] } = target;
  const color = attributeValue(cell, AttributeType.color);
  const background = attributeValue(cell, AttributeType.background);
  const highlightBits = attributeValue(cell, AttributeType.highlight);
  const highlight = highlightBits && HIGHLIGHTS.find((_, bit) => highlightBits & (1 << bit));
  if (color) style.color = COLORS[color & 0x0f];
  if (background) style.background = COLORS[background & 0x0f];
  if (highlight) style.highlight = highlight;
  if (cell & CHARSET) style.charset = cell & DBCS ? 'dbcs' : 'apl';
  return target;
}

function fieldStartOf({ row, column }: Position, field: number): FieldStart {
  const start: FieldStart = {
    row,
    column,
    protected: (field & FieldBits.protected) !== 0,
    numeric: (field & FieldBits.numeric) !== 0,
    display: DISPLAYS[(field & FieldBits.displayMask) >> 2],
    modified: (field & FieldBits.modified) !== 0,
  };
  withStyle(start, field);
  return field & MIXED_INPUT ? { ...start, mixedInput: true } : start;
}

function runOf(screen: ScreenBuffer, start: number, end: number, style: number): StyleRun {
  const { row, column } = positionOf(screen, start);
  return withStyle<StyleRun>({ row, column, length: end - start }, style);
}

export function characterAt(screen: ScreenBuffer, address: number, field: number, codePage: CodePage): string {
  const cell = screen.cells[address];
  const code = cell & CODE;
  if (cell & LATIN1) return String.fromCharCode(code);
  // A pair that starts with a null is a control, and each of its cells stands alone.
  if (cell & RIGHT_HALF && code >= Ebcdic.space) return Cell.rightHalf;
  if (cell & LEFT_HALF && code >= Ebcdic.space) {
    return codePage.doubleByte?.decode((code << 8) | screen.code(screen.step(address, 1))) || DOUBLE_BYTE_BLANK;
  }
  const isApl = cell & (ESCAPED | APL) || field & APL;
  if (code < Ebcdic.space || (code === Ebcdic.eightOnes && !isApl)) return CONTROLS[code] ?? ' ';
  return (isApl ? decodeApl(code) : codePage.decode(code)) || ' ';
}

/**
 * Builds the image of a screen, which is the only way to read it apart from the host's reads. Hidden fields are empty
 * and unstyled.
 */
export function snapshot(screen: ScreenBuffer, codePage: CodePage): ScreenImage {
  const { rows, columns, cells: source } = screen;
  const cells = new Array<string>(source.length).fill(Cell.null);
  const fields: FieldStart[] = [];
  const styles: StyleRun[] = [];
  const { length } = source;
  const { space, eightOnes } = Ebcdic;
  let field = screen.field(0);
  let hidden = isHidden(field);
  let plain = !hidden && !(field & APL);
  let runStart = 0;
  let runStyle = 0;
  for (let address = 0; address < length; address++) {
    const cell = source[address];
    // Scripts take an image at every transaction, and most cells are nulls or text with no attribute of its own.
    if (cell === 0 && runStyle === 0) continue;
    let style = 0;
    if (plain && cell >= space && cell < eightOnes) cells[address] = codePage.decode(cell) || ' ';
    else if (cell & FIELD) {
      field = cell;
      hidden = isHidden(field);
      plain = !hidden && !(field & APL);
      fields.push(fieldStartOf(positionOf(screen, address), field));
    } else if (cell !== 0 && !hidden) {
      cells[address] = characterAt(screen, address, field, codePage);
      style = cell & STYLE;
    }
    if (style === runStyle) continue;
    if (runStyle) styles.push(runOf(screen, runStart, address, runStyle));
    runStart = address;
    runStyle = style;
  }
  if (runStyle) styles.push(runOf(screen, runStart, length, runStyle));
  return { rows, columns, cells, fields, styles, cursor: positionOf(screen, screen.cursor) };
}
