import { DONT, EOR, IAC, SB, SE, WILL } from './codes.ts';

/** The longest record kept. A 62x160 screen with three attributes on every cell is a tenth of this. */
export const MAX_RECORD_BYTES = 1 << 20;
const MAX_SUBNEGOTIATION_BYTES = 1024;
/** A larger buffer is let go after its record, so that an idle terminal stays small. */
const KEPT_BUFFER_BYTES = 8192;
const EMPTY = new Uint8Array(0);

/** Bytes given to a handler are only good until it returns. */
export interface TelnetHandler {
  /** Whether data now comes in records that end with EOR. If not, it goes to `text` as it arrives. */
  expectsRecords(): boolean;
  /** `truncated` says that the record went past MAX_RECORD_BYTES, and that only its start is here. */
  record(bytes: Uint8Array, start: number, end: number, truncated: boolean): void;
  text(bytes: Uint8Array, start: number, end: number): void;
  /** `verb` is WILL, WONT, DO or DONT. */
  negotiate(verb: number, option: number): void;
  subnegotiate(option: number, data: Uint8Array): void;
  /** Any other two-byte command. */
  command?(code: number): void;
}

type State = 'data' | 'command' | 'option' | 'subnegotiation' | 'subnegotiation-command';

interface SavedParser {
  state: State;
  verb: number;
  subnegotiation: number[];
  truncated: boolean;
}

/** Splits a Telnet byte stream, cut anywhere, into records, text and commands. It serves either end. */
export class TelnetParser {
  /** A trace puts its own handler in front of this one. */
  handler: TelnetHandler;
  #state: State = 'data';
  #verb = 0;
  #subnegotiation: number[] = [];
  #partial = EMPTY;
  #partialLength = 0;
  #truncated = false;
  #stopped = false;

  constructor(handler: TelnetHandler) {
    this.handler = handler;
  }

  /** Whether the stream so far stops inside a record. */
  get inRecord(): boolean {
    return this.#partialLength > 0;
  }

  /** Whether the stream so far stops inside a command or a subnegotiation. */
  get inCommand(): boolean {
    return this.#state !== 'data';
  }

  get unfinishedRecord(): Uint8Array {
    return this.#partial.subarray(0, this.#partialLength);
  }

  save(): SavedParser {
    return { state: this.#state, verb: this.#verb, subnegotiation: this.#subnegotiation, truncated: this.#truncated };
  }

  load(saved: SavedParser, unfinishedRecord: Uint8Array<ArrayBuffer>): void {
    this.#state = saved.state;
    this.#verb = saved.verb;
    this.#subnegotiation = saved.subnegotiation;
    this.#truncated = saved.truncated;
    this.#partial = unfinishedRecord;
    this.#partialLength = unfinishedRecord.length;
  }

  /** Forgets an unfinished record, for when the stream stops being records. */
  dropRecord(): void {
    this.#partialLength = 0;
    this.#truncated = false;
    if (this.#partial.length > KEPT_BUFFER_BYTES) this.#partial = EMPTY;
  }

  /** Drops all bytes from here on, including the rest of the current chunk. */
  stop(): void {
    this.#stopped = true;
  }

  push(bytes: Uint8Array): void {
    let index = 0;
    while (index < bytes.length && !this.#stopped) {
      if (this.#state === 'data') index = this.#scanData(bytes, index);
      else this.#takeControlByte(bytes, index++);
    }
  }

  #scanData(bytes: Uint8Array, start: number): number {
    const mark = bytes.indexOf(IAC, start);
    if (mark < 0) {
      this.#takeData(bytes, start, bytes.length);
      return bytes.length;
    }
    // Most records arrive whole in one chunk, and are passed on without a copy.
    const endsRecord = mark + 1 < bytes.length && bytes[mark + 1] === EOR;
    if (endsRecord && !this.inRecord && mark - start <= MAX_RECORD_BYTES && this.handler.expectsRecords()) {
      this.handler.record(bytes, start, mark, false);
      return mark + 2;
    }
    if (mark > start) this.#takeData(bytes, start, mark);
    this.#state = 'command';
    return mark + 1;
  }

  #takeData(bytes: Uint8Array, start: number, end: number): void {
    if (!this.handler.expectsRecords()) return this.handler.text(bytes, start, end);
    const length = Math.min(end - start, MAX_RECORD_BYTES - this.#partialLength);
    if (length < end - start) this.#truncated = true;
    const needed = this.#partialLength + length;
    if (needed > this.#partial.length) {
      const larger = new Uint8Array(Math.min(needed * 2, MAX_RECORD_BYTES));
      larger.set(this.#partial);
      this.#partial = larger;
    }
    this.#partial.set(bytes.subarray(start, start + length), this.#partialLength);
    this.#partialLength = needed;
  }

  #takeControlByte(bytes: Uint8Array, index: number): void {
    const byte = bytes[index];
    switch (this.#state) {
      case 'option':
        this.#state = 'data';
        return this.handler.negotiate(this.#verb, byte);
      case 'subnegotiation':
        if (byte === IAC) this.#state = 'subnegotiation-command';
        else this.#addToSubnegotiation(byte);
        return;
      case 'subnegotiation-command':
        if (byte === IAC) return this.#addToSubnegotiation(byte);
        this.#endSubnegotiation();
        // A peer that left out SE has gone on to its next command.
        if (byte !== SE) this.#takeCommand(bytes, index);
        return;
      default:
        return this.#takeCommand(bytes, index);
    }
  }

  #takeCommand(bytes: Uint8Array, index: number): void {
    const code = bytes[index];
    this.#state = 'data';
    if (code === IAC) this.#takeData(bytes, index, index + 1);
    else if (code === EOR) this.#endRecord();
    else if (code === SB) this.#state = 'subnegotiation';
    else if (code >= WILL && code <= DONT) {
      this.#verb = code;
      this.#state = 'option';
    } else this.handler.command?.(code);
  }

  #endRecord(): void {
    const [bytes, length, truncated] = [this.#partial, this.#partialLength, this.#truncated];
    this.dropRecord();
    if (this.handler.expectsRecords()) this.handler.record(bytes, 0, length, truncated);
  }

  #addToSubnegotiation(byte: number): void {
    this.#state = 'subnegotiation';
    if (this.#subnegotiation.length < MAX_SUBNEGOTIATION_BYTES) this.#subnegotiation.push(byte);
  }

  #endSubnegotiation(): void {
    const [option, ...data] = this.#subnegotiation;
    this.#subnegotiation = [];
    this.#state = 'data';
    if (option !== undefined) this.handler.subnegotiate(option, Uint8Array.from(data));
  }
}
