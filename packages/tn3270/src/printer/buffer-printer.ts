import { decodeApl } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { decodeAddress } from '../datastream/address.ts';
import { AttributeType, CharsetValue, Command, Ebcdic, FieldBits, Order } from '../codes.ts';
import { CHANNEL_COMMANDS, NO_OPERATION } from '../datastream/device.ts';
import { badParameter, unsupported } from '../datastream/errors.ts';
import { queryReply } from '../datastream/query-reply.ts';
import { FieldId, ReadType, structuredFieldsIn, wantedReplies } from '../datastream/structured-fields.ts';
import { Mark, printFormatted, printUnformatted } from './buffer-layout.ts';
import type { Paper } from './paper.ts';

/** By bits 2 and 3 of the write control character. 0 is unformatted. */
const WIDTHS = [0, 40, 64, 80];
const START_PRINT = 0x08;
/** As far as a 14-bit address reaches. */
const BUFFER_CELLS = 0x4000;
/** Where Repeat to Address wraps, unless more than that is written. */
const USUAL_CELLS = 1920;
/** A few bytes of orders can fill the buffer, so the number of cells that one record may write is limited. */
const MAX_CELLS_PER_RECORD = 1 << 21;
const PAGE = { rows: 66, columns: 132 };

const CONTROLS: Readonly<Record<number, string>> = {
  [Ebcdic.newLine]: Mark.newLine,
  [Ebcdic.formFeed]: Mark.formFeed,
  [Ebcdic.carriageReturn]: Mark.carriageReturn,
  [Ebcdic.endOfMedium]: Mark.endOfMedium,
  [Ebcdic.dup]: '*',
  [Ebcdic.fieldMark]: ';',
};

/** Prints the 3270 data stream of an LU type 3 session. Writes add up until End of Medium, an erase or the job's end. */
export class BufferPrinter {
  readonly #paper: Paper;
  readonly #codePage: CodePage;
  #cells: string[] = [];
  #address = 0;
  #width = 0;
  #printWasAsked = false;
  #cellsWritten = 0;
  #charset = 0;
  #fieldCharset = 0;
  #shifted = false;

  constructor(paper: Paper, codePage: CodePage) {
    this.#paper = paper;
    this.#codePage = codePage;
  }

  /** Carries out one record, and gives the reply to it, if it has one. */
  write(record: Uint8Array): number[] | undefined {
    this.#cellsWritten = 0;
    if (record.length === 0) return undefined;
    const command = CHANNEL_COMMANDS[record[0]] ?? record[0];
    if (command === Command.writeStructuredField) return this.#structuredFields(record.subarray(1));
    this.#command(command, record.subarray(1));
    return undefined;
  }

  /** Prints what the buffer holds, and empties it. */
  flush(): void {
    const cells = this.#cells;
    this.#cells = [];
    this.#address = this.#fieldCharset = 0;
    if (this.#width > 0) printFormatted(this.#paper, cells, this.#width);
    else if (cells.length > 0) printUnformatted(this.#paper, cells);
  }

  #command(command: number, body: Uint8Array): void {
    switch (command) {
      case Command.eraseAllUnprotected:
        return this.flush();
      case Command.eraseWrite:
      case Command.eraseWriteAlternate:
        this.flush();
        return this.#write(body);
      case Command.write:
        return this.#write(body);
      case NO_OPERATION:
        return;
      default:
        throw unsupported('printer command', command);
    }
  }

  #structuredFields(bytes: Uint8Array): number[] | undefined {
    for (const [id, body] of structuredFieldsIn(bytes)) {
      const type = body[1];
      if (id === FieldId.readPartition && (type === ReadType.query || type === ReadType.queryList)) {
        const profile = { size: PAGE, color: false, codePage: this.#codePage, x3270Quirks: false };
        return queryReply(profile, type === ReadType.queryList ? wantedReplies(body) : undefined);
      }
      if (id === FieldId.eraseReset) this.flush();
      else if (id !== FieldId.outbound3270 || body.length < 2) throw unsupported('structured field', id);
      else this.#command(CHANNEL_COMMANDS[type] ?? type, body.subarray(2));
    }
    return undefined;
  }

  #write(body: Uint8Array): void {
    if (body.length === 0) return;
    const width = WIDTHS[(body[0] >> 4) & 3];
    const goesBack = body[1] === Order.setBufferAddress && decodeAddress(body[2], body[3]) < this.#address;
    // A page that the host has asked to print must not be written over by the next.
    if (this.#printWasAsked && (goesBack || width !== this.#width)) this.flush();
    this.#width = width;
    this.#printWasAsked = (body[0] & START_PRINT) !== 0;
    this.#charset = 0;
    this.#shifted = false;
    let index = 1;
    const next = (): number => {
      if (index === body.length) throw badParameter('The host sent a record that ends in the middle of an order.');
      return body[index++];
    };
    while (index < body.length) this.#order(next(), next);
  }

  #order(code: number, next: () => number): void {
    switch (code) {
      case Order.setBufferAddress:
        return this.#moveTo(decodeAddress(next(), next()));
      case Order.repeatToAddress:
        return this.#repeat(decodeAddress(next(), next()), this.#cellOf(next(), next));
      case Order.startField:
        return this.#startField(next(), 0);
      case Order.startFieldExtended: {
        const pairs = readPairs(next(), next);
        return this.#startField(pairs.get(AttributeType.field) ?? 0, pairs.get(AttributeType.charset) ?? 0);
      }
      case Order.setAttribute: {
        const [type, value] = [next(), next()];
        if (type === AttributeType.all) this.#charset = 0;
        if (type === AttributeType.charset) this.#charset = value;
        return;
      }
      // These orders do not affect printing.
      case Order.modifyField:
        return void readPairs(next(), next);
      case Order.eraseUnprotectedToAddress:
        return void decodeAddress(next(), next());
      case Order.insertCursor:
      case Order.programTab:
        return;
      default:
        return this.#character(code, next);
    }
  }

  #character(code: number, next: () => number): void {
    if (code === Ebcdic.shiftOut || code === Ebcdic.shiftIn) this.#shifted = code === Ebcdic.shiftOut;
    const { doubleByte } = this.#codePage;
    const isWide = this.#shifted || (this.#charset || this.#fieldCharset) === CharsetValue.dbcs;
    if (!doubleByte || !isWide || code < Ebcdic.space) return this.#put(this.#cellOf(code, next));
    const character = doubleByte.decode((code << 8) | next());
    this.#put(character || ' ');
    this.#put(character ? '' : ' ');
  }

  #cellOf(code: number, next: () => number): string {
    if (code === Order.graphicEscape) return decodeApl(next()) || ' ';
    if (code < Ebcdic.space || code === Ebcdic.eightOnes) return CONTROLS[code] ?? Mark.null;
    const isApl = (this.#charset || this.#fieldCharset) === CharsetValue.apl;
    return (isApl ? decodeApl(code) : this.#codePage.decode(code)) || ' ';
  }

  #startField(attribute: number, charset: number): void {
    this.#put((attribute & FieldBits.displayMask) === FieldBits.hidden ? Mark.hiddenField : Mark.field);
    this.#fieldCharset = charset;
  }

  /** An unformatted stream only goes forward. */
  #moveTo(address: number): void {
    if (this.#width > 0) this.#address = address;
    else this.#fill(address, ' ');
  }

  #repeat(stop: number, cell: string): void {
    if (this.#width > 0 && stop <= this.#address) {
      this.#fill(Math.max(USUAL_CELLS, this.#cells.length), cell);
      this.#address = 0;
    }
    this.#fill(stop, cell);
  }

  #fill(stop: number, cell: string): void {
    for (let count = stop - this.#address; count > 0; count--) this.#put(cell);
  }

  #put(cell: string): void {
    if (this.#address === BUFFER_CELLS) this.flush();
    this.#cellsWritten += 1 + Math.max(0, this.#address - this.#cells.length);
    if (this.#cellsWritten > MAX_CELLS_PER_RECORD)
      throw badParameter('The host sent a record that prints too much at once.');
    while (this.#cells.length < this.#address) this.#cells.push(Mark.null);
    this.#cells[this.#address++] = cell;
    if (cell === Mark.endOfMedium && this.#width === 0) this.flush();
  }
}

function readPairs(count: number, next: () => number): Map<number, number> {
  return new Map(Array.from({ length: count }, () => [next(), next()]));
}
