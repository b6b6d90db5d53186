import type { ScreenBuffer } from '../screen/buffer.ts';
import { APL, attributeValue, CHARSET, CODE, ESCAPED, FIELD } from '../screen/cell.ts';
import { encodeAddress, toGraphic } from './address.ts';
import { Aid, AID_CODES, AttributeType, Ebcdic, FieldBits, Order, ReplyModeCode } from '../codes.ts';

/** How much of the attributes the host has asked to get back (Set Reply Mode). */
export interface ReplyMode {
  readonly code: number;
  /** The character attributes that are reported. Empty except in character mode. */
  readonly attributeTypes: readonly number[];
}

export const FIELD_MODE: ReplyMode = { code: ReplyModeCode.field, attributeTypes: [] };

/** In the order in which they are reported. */
export const REPORTED_ATTRIBUTES: readonly number[] = [
  AttributeType.color,
  AttributeType.background,
  AttributeType.highlight,
  AttributeType.charset,
];

export const SHORT_READ_AIDS: readonly number[] = [AID_CODES.Clear, AID_CODES.PA1, AID_CODES.PA2, AID_CODES.PA3];
/** SOH % / STX, which takes the place of the AID and the cursor in a test request. */
const TEST_REQUEST_HEADING = [0x01, 0x6c, 0x61, 0x02];

class InboundRecord {
  readonly bytes: number[] = [];
  readonly #screen: ScreenBuffer;
  readonly #mode: ReplyMode;
  #lastCharacter = 0;
  /** The attribute of the field that the next characters are in. Undefined on a screen without fields. */
  currentField: number | undefined;
  /** x3270 escapes even the nulls of an APL field. */
  lowestEscaped: number = Ebcdic.space;

  constructor(screen: ScreenBuffer, mode: ReplyMode) {
    this.#screen = screen;
    this.#mode = mode;
  }

  address(lead: number, address: number): void {
    this.bytes.push(lead, ...encodeAddress(address, this.#screen.cells.length));
  }

  character(cell: number): void {
    for (const type of this.#mode.attributeTypes) {
      const value = attributeValue(cell, type);
      if (value !== attributeValue(this.#lastCharacter, type)) this.bytes.push(Order.setAttribute, type, value);
    }
    this.#lastCharacter = cell;
    if (cell & ESCAPED || ((cell & CODE) >= this.lowestEscaped && this.#needsEscape(cell))) {
      this.bytes.push(Order.graphicEscape);
    }
    this.bytes.push(cell & CODE);
  }

  /** As in x3270, each APL character of a field is escaped, even where the record has named its set. */
  #needsEscape(cell: number): boolean {
    if (this.currentField !== undefined) return (this.#inFieldCharset(cell) & APL) !== 0;
    return (cell & APL) !== 0 && !this.#mode.attributeTypes.includes(AttributeType.charset);
  }

  #inFieldCharset(cell: number): number {
    return cell & (CHARSET | ESCAPED) ? cell : cell | ((this.currentField ?? 0) & CHARSET);
  }

  /** The characters of `count` cells, without the nulls. No attribute is sent, so each states its field's set. */
  text(address: number, count: number): void {
    for (let index = 0; index < count; index++) {
      const cell = this.#screen.cells[this.#screen.step(address, index)];
      if ((cell & CODE) !== Ebcdic.null) this.character(this.#inFieldCharset(cell));
    }
  }

  field(cell: number): void {
    const attribute = toGraphic(cell & CODE);
    this.currentField = cell;
    if (this.#mode.code === ReplyModeCode.field) {
      this.bytes.push(Order.startField, attribute);
      return;
    }
    const pairs = REPORTED_ATTRIBUTES.map((type) => [type, attributeValue(cell, type)]).filter(([, value]) => value);
    this.bytes.push(Order.startFieldExtended, pairs.length + 1, AttributeType.field, attribute, ...pairs.flat());
  }
}

export function readBuffer(screen: ScreenBuffer, mode: ReplyMode, aid: number, x3270Quirks = false): number[] {
  const record = new InboundRecord(screen, mode);
  if (screen.formatted) record.currentField = screen.field(0);
  if (x3270Quirks) record.lowestEscaped = Ebcdic.null;
  record.address(aid, screen.cursor);
  for (const cell of screen.cells) {
    if (cell & FIELD) record.field(cell);
    else record.character(cell);
  }
  return record.bytes;
}

/** With `all`, as for Read Modified All, the fields are sent whatever the AID. */
export function readModified(screen: ScreenBuffer, mode: ReplyMode, aid: number, all = false): number[] {
  if (!all && SHORT_READ_AIDS.includes(aid)) return [aid];
  const { cells } = screen;
  const record = new InboundRecord(screen, mode);
  if (aid === Aid.testRequest) record.bytes.push(...TEST_REQUEST_HEADING);
  else record.address(aid, screen.cursor);
  if (!screen.formatted) record.text(0, cells.length);
  const modifiedField = FIELD | FieldBits.modified;
  for (let address = 0; address < cells.length; address++) {
    if ((cells[address] & modifiedField) !== modifiedField) continue;
    const first = screen.step(address, 1);
    record.address(Order.setBufferAddress, first);
    record.currentField = cells[address];
    // A selection tells the host which fields were picked, and not what they hold.
    if (all || aid !== Aid.selectorPen) record.text(first, screen.restOfField(first));
  }
  return record.bytes;
}

/** The text of a stretch of cells with no AID and no address, as the SSCP takes it. */
export function readText(screen: ScreenBuffer, address: number, count: number): number[] {
  const record = new InboundRecord(screen, FIELD_MODE);
  record.text(address, count);
  return record.bytes;
}
