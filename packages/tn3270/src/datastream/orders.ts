import type { ScreenBuffer } from '../screen/buffer.ts';
import { BACKGROUND, CHARSET, CODE, COLOR, DBCS, ESCAPED, FIELD, fieldCell, isInputField } from '../screen/cell.ts';
import { INTENSIFY, LEFT_HALF, MIXED_INPUT, RIGHT_HALF, withAttribute } from '../screen/cell.ts';
import { halfExpectedAt, isShiftedOut } from '../screen/double-byte.ts';
import { decodeAddress } from './address.ts';
import { AttributeType, Ebcdic, Order } from '../codes.ts';
import { badParameter } from './errors.ts';
import type { DeviceProfile } from './profile.ts';

const NO_BYTES = new Uint8Array(0);
const NO_WORDS = new DataView(NO_BYTES.buffer);
const TOP_BITS = 0x80808080 | 0;
/**
 * Enough for six orders on every cell of a 62x160 screen. Some orders search the whole screen, so their number is
 * limited.
 */
const MAX_ORDERS = 65_536;
const SPLIT_CHARACTER = 'The host wrote half of a double-byte character.';

/** Applies the orders and text of a write in one pass. It is the engine's hot path, and allocates nothing. */
export class OrderWriter {
  readonly #screen: ScreenBuffer;
  readonly #doubleByte: boolean;
  /** The attribute bits that this terminal cannot show, and so does not keep. */
  readonly #unsupported: number;
  readonly #x3270Quirks: boolean;
  /**
   * x3270 starts Erase Unprotected to Address with the attribute that it last looked up, which text, Program Tab and
   * Modify Field leave as it was. Undefined where that quirk is not followed, or the write has no such order.
   */
  #lastSeenField: number | undefined;
  #bytes: Uint8Array = NO_BYTES;
  #words: DataView = NO_WORDS;
  #index = 0;
  #end = 0;
  #address = 0;
  /** The character attributes that Set Attribute has put in force. */
  #attributes = 0;

  constructor(screen: ScreenBuffer, { color, codePage, x3270Quirks }: DeviceProfile) {
    const doubleByte = codePage.doubleByte !== undefined;
    this.#x3270Quirks = x3270Quirks;
    this.#screen = screen;
    this.#doubleByte = doubleByte;
    this.#unsupported = (color ? 0 : COLOR | BACKGROUND) | (doubleByte ? 0 : DBCS | MIXED_INPUT);
  }

  apply(bytes: Uint8Array, start: number, end: number): void {
    this.#bytes = bytes;
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, end);
    this.#index = start;
    this.#end = end;
    const tracksField = this.#x3270Quirks && bytes.subarray(start, end).includes(Order.eraseUnprotectedToAddress);
    this.#lastSeenField = tracksField ? 0 : undefined;
    this.#goTo(this.#screen.cursor);
    this.#attributes = 0;
    try {
      let afterText = false;
      let orders = 0;
      const { onWriteStep } = this.#screen;
      while (this.#index < end) {
        onWriteStep?.(bytes, this.#index, this.#address);
        if (bytes[this.#index] < Ebcdic.space) {
          if (++orders > MAX_ORDERS) throw badParameter(`The host sent a write of over ${MAX_ORDERS} orders.`);
          afterText = this.#order(bytes[this.#index++], afterText);
        } else {
          if (this.#doubleByte) this.#mixedText();
          else this.#text(end);
          afterText = true;
        }
      }
    } finally {
      // An idle terminal must not keep the network's buffer alive.
      this.#bytes = NO_BYTES;
      this.#words = NO_WORDS;
    }
  }

  /** Returns whether a Program Tab that comes next erases, as it does after text. */
  #order(order: number, afterText: boolean): boolean {
    switch (order) {
      case Order.setBufferAddress:
        this.#goTo(this.#readAddress());
        return false;
      case Order.startField:
        this.#startField(fieldCell(this.#read()));
        return false;
      case Order.startFieldExtended:
        this.#startField(this.#readFieldPairs(FIELD));
        return false;
      case Order.setAttribute:
        this.#setAttribute(this.#read(), this.#read());
        return false;
      case Order.repeatToAddress:
        this.#repeat(this.#readAddress());
        return false;
      case Order.insertCursor:
        this.#screen.cursor = this.#address;
        return false;
      case Order.graphicEscape:
        this.#store(this.#escaped(this.#read()));
        this.#goTo(this.#address);
        return true;
      case Order.programTab:
        return this.#programTab(afterText);
      case Order.eraseUnprotectedToAddress:
        this.#eraseUnprotected(this.#readAddress());
        return false;
      case Order.modifyField:
        this.#modifyField();
        return false;
      default:
        return this.#control(order);
    }
  }

  #control(code: number): boolean {
    switch (code) {
      case Ebcdic.null:
        this.#store(this.#attributes);
        return true;
      case Ebcdic.shiftOut:
      case Ebcdic.shiftIn:
        this.#checkShift(code);
        break;
      case Ebcdic.dup:
      case Ebcdic.fieldMark:
      case Ebcdic.newLine:
      case Ebcdic.lineFeed:
      case Ebcdic.formFeed:
      case Ebcdic.carriageReturn:
      case Ebcdic.endOfMedium:
      case Ebcdic.substitute:
        break;
      default:
        // The architecture rejects other controls. Real hosts send them, and x3270 passes over them.
        return false;
    }
    this.#store(this.#attributes | code);
    return false;
  }

  /** Copies graphics up to the next order, the end of the screen, or `end`. */
  #text(end: number): void {
    const bytes = this.#bytes;
    const { cells } = this.#screen;
    const attributes = this.#attributes;
    let index = this.#index;
    let address = this.#address;
    const stop = Math.min(end, index + cells.length - address);
    // Four at a time. A graphic has one of its top two bits set.
    for (const words = this.#words; index + 4 <= stop; index += 4, address += 4) {
      const word = words.getInt32(index, true);
      if (((word | (word << 1)) & TOP_BITS) !== TOP_BITS) break;
      cells[address + 3] = attributes | (word >>> 24);
      cells[address + 2] = attributes | ((word >> 16) & 0xff);
      cells[address + 1] = attributes | ((word >> 8) & 0xff);
      cells[address] = attributes | (word & 0xff);
    }
    for (; index < stop; index++) {
      const byte = bytes[index];
      if (byte < Ebcdic.space) break;
      cells[address++] = attributes | byte;
    }
    this.#index = index;
    this.#address = address === cells.length ? 0 : address;
  }

  /** Writes text on a double-byte terminal. Where double-byte characters are expected, only whole ones are written. */
  #mixedText(): void {
    let end = this.#index;
    while (end < this.#end && this.#bytes[end] >= Ebcdic.space) end++;
    const oddByte = this.#takesPairs() ? (end - this.#index) % 2 : 0;
    while (this.#index < end - oddByte) this.#text(end - oddByte);
    if (oddByte) throw badParameter(SPLIT_CHARACTER);
  }

  #takesPairs(): boolean {
    const half = halfExpectedAt(this.#screen, this.#address);
    if (half === RIGHT_HALF) throw badParameter(SPLIT_CHARACTER);
    return half === LEFT_HALF || (this.#attributes & DBCS) !== 0;
  }

  #checkShift(code: number): void {
    const shiftedOut = isShiftedOut(this.#screen, this.#address);
    if (code === Ebcdic.shiftIn && !shiftedOut) throw badParameter('The host sent Shift In without Shift Out.');
    if (!this.#doubleByte) return;
    if (halfExpectedAt(this.#screen, this.#address) === RIGHT_HALF) throw badParameter(SPLIT_CHARACTER);
    if (code === Ebcdic.shiftOut && (shiftedOut || this.#screen.field(this.#address) & DBCS)) {
      throw badParameter('The host sent Shift Out inside double-byte text.');
    }
  }

  #setAttribute(type: number, value: number): void {
    this.#attributes =
      type === AttributeType.all ? 0 : withAttribute(this.#attributes, type, value) & ~this.#unsupported;
  }

  #startField(field: number): void {
    this.#store(this.#x3270Quirks ? field & ~INTENSIFY : field);
    if (this.#lastSeenField !== undefined) this.#lastSeenField = field;
  }

  #modifyField(): void {
    const cell = this.#screen.cells[this.#address];
    const modified = this.#readFieldPairs(cell);
    if (cell & FIELD) this.#store(modified);
  }

  /** Returns whether another Program Tab goes on erasing: it does where this one stopped at the end of the screen. */
  #programTab(afterText: boolean): boolean {
    const screen = this.#screen;
    const { cells } = screen;
    const start = this.#address;
    if (isInputField(cells[start])) {
      this.#address = screen.step(start, 1);
      return false;
    }
    const next = screen.nextInput(start);
    this.#address = next < start ? 0 : next;
    if (!afterText) return false;
    for (let at = start; at !== this.#address && !screen.isField(at); at = screen.step(at, 1)) cells[at] = 0;
    return this.#address === 0;
  }

  #repeat(stop: number): void {
    if (this.#doubleByte && this.#takesPairs()) return this.#repeatPair(stop);
    const code = this.#read();
    const cell = code === Order.graphicEscape ? this.#escaped(this.#read()) : this.#attributes | code;
    const { cells } = this.#screen;
    if (stop > this.#address) cells.fill(cell, this.#address, stop);
    else cells.fill(cell, this.#address).fill(cell, 0, stop);
    this.#goTo(stop);
  }

  #repeatPair(stop: number): void {
    const count = this.#cellsUpTo(stop);
    const high = this.#read();
    const low = this.#read();
    if (count % 2) throw badParameter(SPLIT_CHARACTER);
    for (let index = 0; index < count; index++) this.#store(this.#attributes | (index % 2 ? low : high));
  }

  #eraseUnprotected(stop: number): void {
    this.#screen.eraseUnprotected(this.#address, this.#cellsUpTo(stop), this.#lastSeenField);
    this.#goTo(stop);
  }

  #goTo(address: number): void {
    this.#address = address;
    if (this.#lastSeenField !== undefined) this.#lastSeenField = this.#screen.field(address);
  }

  /** A stop address equal to the current one means the whole screen. */
  #cellsUpTo(stop: number): number {
    return this.#screen.distance(this.#address, stop) || this.#screen.cells.length;
  }

  #escaped(code: number): number {
    return (this.#attributes & ~CHARSET) | ESCAPED | code;
  }

  #store(cell: number): void {
    const { cells } = this.#screen;
    cells[this.#address] = cell;
    if (++this.#address === cells.length) this.#address = 0;
  }

  #readFieldPairs(initial: number): number {
    let field = initial;
    for (let count = this.#read(); count > 0; count--) {
      const type = this.#read();
      const value = this.#read();
      field = type === AttributeType.field ? (field & ~CODE) | fieldCell(value) : withAttribute(field, type, value);
    }
    return field & ~this.#unsupported;
  }

  #readAddress(): number {
    const address = decodeAddress(this.#read(), this.#read());
    if (address < this.#screen.cells.length) return address;
    const { rows, columns } = this.#screen;
    throw badParameter(`The host wrote to address ${address}, outside the ${rows}x${columns} screen.`);
  }

  #read(): number {
    if (this.#index === this.#end) throw badParameter('The host ended a record in the middle of an order.');
    return this.#bytes[this.#index++];
  }
}
