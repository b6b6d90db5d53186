import { AttributeType, CharsetValue, Ebcdic, FieldBits } from '../codes.ts';

/*
 * A cell is one integer, so that a write is one store and an erase is one fill:
 *
 *   bits 0-7    the character, or the field attribute's own bits
 *   bits 8-11   what the byte is: a field attribute, APL or double-byte by attribute, or Graphic Escape
 *   bits 12-26  colour, background, highlighting and input control
 *   bits 27-29  line-mode text, and which half of a double-byte character this is
 *   bit 30      typed into a hidden field
 */
export const CODE = 0xff;
export const FIELD = 1 << 8;
export const APL = 1 << 9;
export const DBCS = 1 << 10;
export const ESCAPED = 1 << 11;
const COLOR_SHIFT = 12;
const BACKGROUND_SHIFT = 17;
const HIGHLIGHT_SHIFT = 22;
export const COLOR = 0x1f << COLOR_SHIFT;
export const BACKGROUND = 0x1f << BACKGROUND_SHIFT;
export const HIGHLIGHT = 0x0f << HIGHLIGHT_SHIFT;
export const INTENSIFY = 0x08 << HIGHLIGHT_SHIFT;
export const MIXED_INPUT = 1 << 26;
export const LATIN1 = 1 << 27;
export const LEFT_HALF = 1 << 28;
export const RIGHT_HALF = 1 << 29;
/**
 * The character was typed into a hidden field, even if that field has changed since. On a null, it marks text that
 * `save` left out.
 */
export const SECRET = 1 << 30;

export const CHARSET = APL | DBCS;
export const HALF = LEFT_HALF | RIGHT_HALF;
/** The bits that are kept when a character is erased. As in x3270, a null keeps the colours and highlighting. */
export const APPEARANCE = COLOR | BACKGROUND | HIGHLIGHT | MIXED_INPUT;

/** The bits of a field attribute byte that mean something. */
const FIELD_BITS = FieldBits.protected | FieldBits.numeric | FieldBits.displayMask | FieldBits.modified;

export const fieldCell = (attribute: number): number => FIELD | (attribute & FIELD_BITS);
export const isInputField = (cell: number): boolean => (cell & (FIELD | FieldBits.protected)) === FIELD;
export const isHidden = (field: number): boolean => (field & FieldBits.displayMask) === FieldBits.hidden;

export function isBlank(cell: number): boolean {
  const code = cell & CODE;
  return code === Ebcdic.null || code === Ebcdic.space;
}

/** A colour outside 0xF0-0xFF is the default: real log-on panels hold such values. */
const packColor = (value: number): number => (value >= 0xf0 ? value & 0x1f : 0);
const unpackColor = (bits: number): number => (bits ? 0xe0 | bits : 0);

/** Sets one extended attribute from its type and value in the data stream. An unknown type changes nothing. */
export function withAttribute(cell: number, type: number, value: number): number {
  switch (type) {
    case AttributeType.color:
      return (cell & ~COLOR) | (packColor(value) << COLOR_SHIFT);
    case AttributeType.highlight:
      return (cell & ~HIGHLIGHT) | ((value & 0x0f) << HIGHLIGHT_SHIFT);
    case AttributeType.background:
      return (cell & ~BACKGROUND) | (packColor(value) << BACKGROUND_SHIFT);
    case AttributeType.charset:
      return (cell & ~CHARSET) | (value === CharsetValue.apl ? APL : value === CharsetValue.dbcs ? DBCS : 0);
    case AttributeType.inputControl:
      return value === 1 ? cell | MIXED_INPUT : cell & ~MIXED_INPUT;
    default:
      return cell;
  }
}

/** The data-stream value of one extended attribute. Zero is the default. */
export function attributeValue(cell: number, type: number): number {
  switch (type) {
    case AttributeType.color:
      return unpackColor((cell & COLOR) >> COLOR_SHIFT);
    case AttributeType.highlight:
      return cell & HIGHLIGHT ? 0xf0 | ((cell & HIGHLIGHT) >> HIGHLIGHT_SHIFT) : 0;
    case AttributeType.background:
      return unpackColor((cell & BACKGROUND) >> BACKGROUND_SHIFT);
    case AttributeType.charset:
      return cell & APL ? CharsetValue.apl : cell & DBCS ? CharsetValue.dbcs : 0;
    case AttributeType.inputControl:
      return cell & MIXED_INPUT ? 1 : 0;
    default:
      return 0;
  }
}
