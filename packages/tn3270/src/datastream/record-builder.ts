import { DEFAULT_CODE_PAGE, encodeApl } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { assertOnScreen, COLORS, HIGHLIGHTS, offsetOf, positionOf } from '../image/image.ts';
import type { FieldAttributes, Position, ScreenSize, Style } from '../image/image.ts';
import { encodeAddress, toGraphic } from './address.ts';
import { AttributeType, CharsetValue, Command, Ebcdic, FieldBits, Order, Wcc } from '../codes.ts';
import { DEFAULT_SIZE } from './profile.ts';

export interface RecordOptions {
  /** 'eraseWrite' by default. */
  command?: 'write' | 'eraseWrite' | 'eraseWriteAlternate';
  /** 24x80 by default. */
  size?: ScreenSize;
  codePage?: CodePage;
  /** True by default. */
  restoreKeyboard?: boolean;
  resetModified?: boolean;
  alarm?: boolean;
  /** False leaves out colours and highlighting, for a terminal without the extended data stream. */
  extended?: boolean;
}

export interface InputOptions extends Partial<FieldAttributes> {
  length: number;
  text?: string;
}

function fieldByte(field: Partial<FieldAttributes>): number {
  const display = field.display && field.display !== 'normal' ? FieldBits[field.display] : 0;
  const kind = (field.protected ? FieldBits.protected : 0) | (field.numeric ? FieldBits.numeric : 0);
  return toGraphic(kind | display | (field.modified ? FieldBits.modified : 0));
}

function stylePairs(style: Style & { mixedInput?: boolean }): [type: number, value: number][] {
  const pairs: [number, number][] = [];
  if (style.highlight) pairs.push([AttributeType.highlight, 0xf0 | (1 << HIGHLIGHTS.indexOf(style.highlight))]);
  if (style.color) pairs.push([AttributeType.color, 0xf0 | COLORS.indexOf(style.color)]);
  if (style.background) pairs.push([AttributeType.background, 0xf0 | COLORS.indexOf(style.background)]);
  if (style.charset) pairs.push([AttributeType.charset, CharsetValue[style.charset]]);
  if (style.mixedInput) pairs.push([AttributeType.inputControl, 1]);
  return pairs;
}

/** Writes a host's record from rows, columns and text. Rows and columns count from 1. */
export class RecordBuilder {
  readonly #bytes: number[];
  readonly #size: ScreenSize;
  readonly #codePage: CodePage;
  readonly #extended: boolean;

  constructor(options: RecordOptions = {}) {
    const { command = 'eraseWrite', restoreKeyboard = true, resetModified = false, alarm = false } = options;
    const wcc =
      (restoreKeyboard ? Wcc.restoreKeyboard : 0) | (resetModified ? Wcc.resetModified : 0) | (alarm ? Wcc.alarm : 0);
    this.#bytes = [Command[command], toGraphic(wcc)];
    this.#size = options.size ?? DEFAULT_SIZE;
    this.#codePage = options.codePage ?? DEFAULT_CODE_PAGE;
    this.#extended = options.extended ?? true;
  }

  /** Protected text that starts at this position. Its attribute takes the cell before. */
  label(row: number, column: number, text: string, attributes: Partial<FieldAttributes> = {}): this {
    return this.#fieldAt(this.#shift({ row, column }, -1), { protected: true, ...attributes }).text(text);
  }

  /** An input field that starts at this position, closed by an auto-skip field. */
  input(row: number, column: number, { length, text = '', ...attributes }: InputOptions): this {
    this.#fieldAt(this.#shift({ row, column }, -1), attributes).text(text);
    return this.#fieldAt(this.#shift({ row, column }, length), { protected: true, numeric: true });
  }

  /** A field attribute in this very cell. */
  field(row: number, column: number, attributes: Partial<FieldAttributes> = {}): this {
    return this.#fieldAt({ row, column }, attributes);
  }

  at(row: number, column: number): this {
    return this.bytes(Order.setBufferAddress, ...this.#address({ row, column }));
  }

  cursor(row: number, column: number): this {
    return this.at(row, column).bytes(Order.insertCursor);
  }

  /** Character attributes for the text that follows. No argument goes back to the field's. */
  style(style: Style = {}): this {
    if (!this.#extended) return this;
    this.bytes(Order.setAttribute, AttributeType.all, 0);
    for (const pair of stylePairs(style)) this.bytes(Order.setAttribute, ...pair);
    return this;
  }

  /** Double-byte text goes between shifts, APL through Graphic Escape, and what is neither becomes a question mark. */
  text(text: string): this {
    let shifted = false;
    for (const character of text) {
      const byte = this.#codePage.encode(character);
      const code = byte === undefined ? this.#codePage.doubleByte?.encode(character) : undefined;
      if (shifted !== (code !== undefined)) this.bytes(shifted ? Ebcdic.shiftIn : Ebcdic.shiftOut);
      shifted = code !== undefined;
      if (code !== undefined) this.bytes(code >> 8, code & 0xff);
      else if (byte !== undefined) this.#bytes.push(byte);
      else this.#escaped(character);
    }
    return shifted ? this.bytes(Ebcdic.shiftIn) : this;
  }

  /** Fills with nulls from where the record stands up to, and not including, this position. */
  eraseTo(row: number, column: number): this {
    return this.bytes(Order.repeatToAddress, ...this.#address({ row, column }), Ebcdic.null);
  }

  /** Appends raw bytes. */
  bytes(...bytes: number[]): this {
    this.#bytes.push(...bytes);
    return this;
  }

  /** The record, without Telnet framing or a TN3270E header. */
  build(): Uint8Array {
    return new Uint8Array(this.#bytes);
  }

  #escaped(character: string): void {
    const byte = this.#extended ? encodeApl(character) : undefined;
    if (byte === undefined) this.text('?');
    else this.bytes(Order.graphicEscape, byte);
  }

  #fieldAt({ row, column }: Position, attributes: Partial<FieldAttributes>): this {
    const pairs = this.#extended ? stylePairs(attributes) : [];
    this.at(row, column);
    if (pairs.length === 0) return this.bytes(Order.startField, fieldByte(attributes));
    this.bytes(Order.startFieldExtended, pairs.length + 1, AttributeType.field, fieldByte(attributes));
    for (const [type, value] of pairs) this.#bytes.push(type, value);
    return this;
  }

  #shift(position: Position, cells: number): Position {
    return positionOf(this.#size, this.#offset(position) + cells + this.#size.rows * this.#size.columns);
  }

  #address(position: Position): [number, number] {
    return encodeAddress(this.#offset(position), this.#size.rows * this.#size.columns);
  }

  #offset(position: Position): number {
    assertOnScreen(this.#size, position);
    return offsetOf(this.#size, position);
  }
}
