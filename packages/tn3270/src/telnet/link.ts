import { AID_CODES } from '../codes.ts';
import type { SessionFailure, SessionMode, Transport } from '../types.ts';
import { parseBind } from './bind.ts';
import type { Bind } from './bind.ts';
import { ABORT_OUTPUT, BREAK, DataType, HEADER_LENGTH, IAC, INTERRUPT_PROCESS } from './codes.ts';
import { RequestFlag, ResponseCode, ResponseWanted, Tn3270eFunction } from './codes.ts';
import { escapeData, frameRecord } from './framing.ts';
import { frameMessage, frameResponse, nextSequence } from './header.ts';
import { Negotiation } from './negotiation.ts';
import type { Identity } from './negotiation.ts';
import { TelnetParser } from './parser.ts';
import type { TelnetHandler } from './parser.ts';

/** A record of 3270 data. One object serves a whole connection, and is only good until the listener returns. */
export interface HostRecord {
  bytes: Uint8Array;
  start: number;
  end: number;
  /** Only its start is here: it went past the longest record that is kept. */
  truncated: boolean;
  /** The header restores the keyboard, whatever the data says. */
  restoresKeyboard: boolean;
  /** The host has not given up its turn to send (CONTENTION-RESOLUTION). */
  keepsTurn: boolean;
}

export interface LinkListener {
  modeChanged(mode: SessionMode): void;
  /** The host has begun to negotiate TN3270E, while the mode stays 'negotiating'. */
  startedOver(): void;
  /** Must call `Link.respond` before it sends anything. */
  data3270(record: HostRecord): void;
  sscpText(bytes: Uint8Array): void;
  lineText(bytes: Uint8Array): void;
  /** Undefined for an UNBIND. */
  bindChanged(bind: Bind | undefined): void;
  /** Follows a BIND, once the mode is '3270'. */
  bound(): void;
  /** The host takes the turn to send. */
  bid(): void;
  failed(failure: SessionFailure): void;
}

interface SavedLink {
  mode: SessionMode;
  bind: Bind | undefined;
  inRecords: boolean;
  extended: boolean;
  sequence: number;
  failed: boolean;
}

const NO_BYTES = new Uint8Array(0);

/** One TN3270 or TN3270E connection: its negotiation, its mode, and the headers and responses of its records. */
export class Link implements TelnetHandler {
  mode: SessionMode = 'negotiating';
  bind: Bind | undefined;
  readonly negotiation: Negotiation;
  #transport: Transport | undefined;
  #listener: LinkListener | undefined;
  readonly parser = new TelnetParser(this);
  readonly #record: HostRecord = {
    bytes: NO_BYTES,
    start: 0,
    end: 0,
    truncated: false,
    restoresKeyboard: false,
    keepsTurn: false,
  };
  #inRecords = false;
  #extended = false;
  #responseWanted: number = ResponseWanted.never;
  #hostSequence = 0;
  #sequence = 0;
  #failed = false;

  constructor(identity: Identity, transport: Transport, listener: LinkListener) {
    this.#transport = transport;
    this.#listener = listener;
    this.negotiation = new Negotiation(identity, (bytes) => this.#transport?.send(bytes));
  }

  get tn3270e(): boolean {
    return this.#extended;
  }

  receive(bytes: Uint8Array): void {
    this.parser.push(bytes);
    this.#record.bytes = NO_BYTES;
  }

  save(): SavedLink {
    return {
      mode: this.mode,
      bind: this.bind,
      inRecords: this.#inRecords,
      extended: this.#extended,
      sequence: this.#sequence,
      failed: this.#failed,
    };
  }

  load(saved: SavedLink): void {
    this.mode = saved.mode;
    this.bind = saved.bind;
    this.#inRecords = saved.inRecords;
    this.#extended = saved.extended;
    this.#sequence = saved.sequence;
    this.#failed = saved.failed;
  }

  /** Sends nothing from here on. */
  stopSending(): void {
    this.#transport = undefined;
  }

  /** Ignores further bytes and stops calling the listener, even for the record that is being processed. */
  close(): void {
    this.stopSending();
    this.parser.stop();
    this.#listener = undefined;
  }

  /** The failure to report if the connection closes now, unless one has been reported already. */
  get closeFailure(): SessionFailure | undefined {
    if (this.#failed) return undefined;
    const { refusal, failure } = this.negotiation;
    if (refusal || (failure && this.mode === 'negotiating')) return failure;
    if (!this.parser.inRecord) return undefined;
    return { cause: 'cut-off', message: 'The host hung up in the middle of a screen.' };
  }

  /** Sends 3270 data, or text to the SSCP or a line-mode host, whichever the mode calls for. */
  send(data: readonly number[]): void {
    if (!this.#extended) return this.#transport?.send(this.mode === 'line' ? escapeData(data) : frameRecord(data));
    if (this.mode === 'sscp-lu') return this.#transport?.send(frameMessage(DataType.sscpLu, data));
    if (this.mode === 'line') return this.#transport?.send(frameMessage(DataType.nvt, data));
    const sequence = this.#sequence;
    if (this.#has(Tn3270eFunction.responses)) this.#sequence = nextSequence(sequence);
    this.#transport?.send(frameMessage(DataType.data3270, data, sequence));
  }

  /** Responds to the current record, if it asked for that. No code means that all went well. */
  respond(negativeCode?: number): void {
    const response = frameResponse(this.#responseWanted, this.#hostSequence, negativeCode);
    if (response) this.#transport?.send(response);
  }

  /** Whether there is an application to interrupt. */
  get canInterrupt(): boolean {
    return this.mode === '3270' || this.bind !== undefined;
  }

  /** Sends ATTN. In plain TN3270 a PA1 goes first, as from PCOMM and x3270, since z/VM ignores a BREAK alone. */
  interrupt(): void {
    if (!this.#extended) this.send([AID_CODES.PA1]);
    this.#transport?.send(Uint8Array.of(IAC, this.#extended ? INTERRUPT_PROCESS : BREAK));
  }

  get canSystemRequest(): boolean {
    return this.#has(Tn3270eFunction.sysreq) && this.mode !== 'line';
  }

  /** Switches between the application and the SSCP (RFC 2355, section 10.5). */
  systemRequest(): void {
    this.#enter(this.mode === 'sscp-lu' && this.#inSession ? '3270' : 'sscp-lu');
    this.#transport?.send(Uint8Array.of(IAC, ABORT_OUTPUT));
  }

  expectsRecords(): boolean {
    return this.#inRecords;
  }

  negotiate(verb: number, option: number): void {
    const { negotiation } = this;
    const hadTn3270e = negotiation.agreedTn3270e;
    negotiation.negotiate(verb, option);
    this.#followNegotiation();
    if (this.mode === 'negotiating' && negotiation.agreedTn3270e && !hadTn3270e) this.#listener?.startedOver();
  }

  subnegotiate(option: number, data: Uint8Array): void {
    this.negotiation.subnegotiate(option, data);
    this.#followNegotiation();
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    this.#enter('line');
    this.#listener?.lineText(bytes.subarray(start, end));
  }

  record(bytes: Uint8Array, start: number, end: number, truncated: boolean): void {
    const record = this.#record;
    record.bytes = bytes;
    record.start = start;
    record.end = end;
    record.truncated = truncated;
    if (this.#extended) return this.#extendedRecord(record);
    record.restoresKeyboard = record.keepsTurn = false;
    this.#responseWanted = ResponseWanted.never;
    this.#listener?.data3270(record);
  }

  #extendedRecord(record: HostRecord): void {
    const { bytes, start, end } = record;
    if (end - start < HEADER_LENGTH) return;
    this.#responseWanted = bytes[start + 2];
    this.#hostSequence = (bytes[start + 3] << 8) | bytes[start + 4];
    if (bytes[start] !== DataType.data3270)
      return this.#otherRecord(bytes[start], bytes.subarray(start + HEADER_LENGTH, end));
    if (!this.#inSession) return this.respond(ResponseCode.commandReject);
    // Without that function the request flag of 3270 data means nothing (RFC 2355, section 8.1.2).
    const flags = this.#has(Tn3270eFunction.contentionResolution) ? bytes[start + 1] : RequestFlag.sendData;
    record.start += HEADER_LENGTH;
    record.restoresKeyboard = (flags & RequestFlag.keyboardRestore) !== 0;
    record.keepsTurn = !(flags & RequestFlag.sendData);
    this.#enter('3270');
    this.#listener?.data3270(record);
  }

  #otherRecord(type: number, data: Uint8Array): void {
    switch (type) {
      case DataType.bindImage:
      case DataType.unbind:
        if (!this.#has(Tn3270eFunction.bindImage)) return;
        this.#setBind(type === DataType.bindImage ? parseBind(data) : undefined);
        this.#enter(this.bind ? '3270' : 'unbound');
        return this.bind && this.#listener?.bound();
      case DataType.sscpLu:
        this.#enter('sscp-lu');
        this.respond();
        return this.#listener?.sscpText(data);
      case DataType.nvt:
        this.#enter('line');
        this.respond();
        return this.#listener?.lineText(data);
      case DataType.bid:
        if (!this.#has(Tn3270eFunction.contentionResolution)) return;
        // The host waits for the answer to a BID, even where it asked for errors only.
        if (this.#responseWanted === ResponseWanted.onError) this.#responseWanted = ResponseWanted.always;
        this.#listener?.bid();
        return this.respond();
      case DataType.scs:
        return this.respond(ResponseCode.commandReject);
    }
  }

  /** Whether an application may send 3270 data. Without BIND-IMAGE the terminal is never told, and assumes so. */
  get #inSession(): boolean {
    return this.bind !== undefined || !this.#has(Tn3270eFunction.bindImage);
  }

  #has(code: number): boolean {
    return this.negotiation.functions?.includes(code) ?? false;
  }

  #setBind(bind: Bind | undefined): void {
    this.bind = bind;
    this.#listener?.bindChanged(bind);
  }

  #followNegotiation(): void {
    const { functions, plain3270, exhausted, refusal } = this.negotiation;
    if (exhausted && refusal) this.#fail({ cause: 'lu-rejected', message: refusal });
    const extended = functions !== undefined;
    const inRecords = extended || plain3270;
    if (extended === this.#extended && inRecords === this.#inRecords) return;
    this.#extended = extended;
    this.#inRecords = inRecords;
    this.#sequence = 0;
    this.parser.dropRecord();
    if (this.bind) this.#setBind(undefined);
    if (inRecords) this.negotiation.established();
    this.#enter(!inRecords ? 'negotiating' : this.#inSession ? '3270' : 'unbound');
  }

  #enter(mode: SessionMode): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.#listener?.modeChanged(mode);
  }

  #fail(failure: SessionFailure): void {
    if (this.#failed) return;
    this.#failed = true;
    this.#listener?.failed(failure);
  }
}
