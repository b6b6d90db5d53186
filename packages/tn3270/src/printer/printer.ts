import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { badParameter, DataStreamError, Sense } from '../datastream/errors.ts';
import { canPrint, DataType, HEADER_LENGTH, RejectReason, ResponseCode } from '../telnet/codes.ts';
import { ABORT_OUTPUT, IAC, TelnetOption, Tn3270eFunction, Tn3270eWord, WONT } from '../telnet/codes.ts';
import { frameRecord } from '../telnet/framing.ts';
import { frameMessage, frameResponse, nextSequence } from '../telnet/header.ts';
import { Negotiation } from '../telnet/negotiation.ts';
import { TelnetParser } from '../telnet/parser.ts';
import type { Transport } from '../types.ts';
import { BufferPrinter } from './buffer-printer.ts';
import { Paper } from './paper.ts';
import type { PrintJob } from './paper.ts';
import { ScsPrinter } from './scs.ts';

export type { PrintJob };

export interface PrinterOptions {
  /** The printer's own LU. With neither this nor `associate`, the host picks one. */
  readonly lu?: string;
  /** The LU of the terminal whose printer this is to be. It needs TN3270E. */
  readonly associate?: string;
  readonly codePage?: CodePage;
}

export interface PrinterListener {
  /** The host has accepted the printer. A plain TN3270 host does not say which LU it picked. */
  ready(lu: string | undefined): void;
  job(job: PrintJob): void;
  /** No other listener is called after this one. `reason` is for the user. */
  refused(reason: string): void;
}

const { bindImage, dataStreamControl, responses, scsControlCodes, sysreq } = Tn3270eFunction;
const FUNCTIONS = [bindImage, dataStreamControl, responses, scsControlCodes, sysreq];

/** Without TN3270E, this byte starts a record of SCS, and every record is answered with a status (RFC 1646). */
const SCS_PREFIX = 0x00;
/** SOH % R, before the two bytes of a status. */
const STATUS_HEADING = [0x01, 0x6c, 0xd9];
const Status = { deviceEnd: [0x02, 0x00], commandRejected: [0x04, 0x20], dataCheck: [0x04, 0x04] } as const;

const REJECTIONS: Readonly<Record<number, string>> = {
  [RejectReason.connectedPartner]: 'That printer belongs to a terminal, and cannot be asked for by name.',
  [RejectReason.deviceInUse]: 'That printer is in use. Stop it where it runs, or ask for another.',
  [RejectReason.invalidAssociate]: 'The host has no printer for this terminal. Ask for one by its LU name.',
  [RejectReason.invalidName]: 'The host does not know that LU. Check the name.',
  [RejectReason.invalidDeviceType]: 'The host takes no 3287 printers on this port.',
  [RejectReason.typeNameError]: 'That LU is not a printer. Check the name.',
};
const NO_ASSOCIATION = 'The host cannot pair a printer with a terminal. Ask for one by its LU name.';

/** A 3287 printer for one connection (RFC 2355, and RFC 1646 without TN3270E). It takes bytes, and gives jobs. */
export class Printer {
  readonly #options: PrinterOptions;
  readonly #transport: Transport;
  readonly #listener: PrinterListener;
  readonly #negotiation: Negotiation;
  readonly #parser: TelnetParser;
  readonly #paper = new Paper();
  readonly #codePage: CodePage;
  readonly #buffer: BufferPrinter;
  #scs: ScsPrinter;
  #ready = false;
  #sequence = 0;

  constructor(options: PrinterOptions, transport: Transport, listener: PrinterListener) {
    const { lu, associate, codePage = DEFAULT_CODE_PAGE } = options;
    this.#options = options;
    this.#transport = transport;
    this.#listener = listener;
    this.#codePage = codePage;
    this.#buffer = new BufferPrinter(this.#paper, codePage);
    this.#scs = new ScsPrinter(this.#paper, codePage);
    const identity = { terminalType: 'IBM-3287-1', lus: lu ? [lu] : [], associate, functions: FUNCTIONS };
    this.#negotiation = new Negotiation(identity, (bytes) => transport.send(bytes));
    this.#parser = new TelnetParser({
      expectsRecords: () => this.#ready,
      record: (bytes, start, end, truncated) => this.#record(bytes.subarray(start, end), truncated),
      text: () => undefined,
      negotiate: (verb, option) => {
        this.#negotiation.negotiate(verb, option);
        this.#followNegotiation();
      },
      subnegotiate: (option, data) => this.#subnegotiate(option, data),
      command: (code) => code === ABORT_OUTPUT && this.#negotiation.plain3270 && this.endJob(),
    });
  }

  receive(bytes: Uint8Array): void {
    this.#parser.push(bytes);
  }

  /**
   * Delivers the current job to the listener. The engine has no timers, so call this when a host goes quiet in mid-job.
   */
  endJob(): void {
    this.#attempt(() => this.#buffer.flush());
    this.#attempt(() => this.#scs.endJob());
    const job = this.#paper.takeJob();
    if (job) this.#listener.job(job);
  }

  /** Delivers an unfinished job to the listener, and ignores any further bytes. */
  close(): void {
    this.#parser.stop();
    if (this.#parser.inRecord) this.#paper.warn('The connection ended in the middle of this job.');
    this.#parser.dropRecord();
    this.endJob();
  }

  #subnegotiate(option: number, data: Uint8Array): void {
    const [subject, verb, , reason] = data;
    const { associate } = this.#options;
    if (option === TelnetOption.tn3270e && subject === Tn3270eWord.deviceType && verb === Tn3270eWord.reject) {
      // A host that cannot take a name in TN3270E may still take it in plain TN3270.
      if (reason !== RejectReason.unsupportedRequest) return this.#refuse(REJECTIONS[reason] ?? 'It gave no reason.');
      if (associate) return this.#refuse(NO_ASSOCIATION);
    }
    // Plain TN3270 would assign any free printer, which could receive another user's jobs.
    if (option === TelnetOption.terminalType && associate && !this.#ready) return this.#refuse(NO_ASSOCIATION);
    this.#negotiation.subnegotiate(option, data);
    this.#followNegotiation();
  }

  #followNegotiation(): void {
    const { functions, plain3270, exhausted, lu } = this.#negotiation;
    if (exhausted) return this.#refuse('The host does not know that LU, or it is in use.');
    if (functions && !canPrint(functions)) {
      this.#transport.send(Uint8Array.of(IAC, WONT, TelnetOption.tn3270e));
      return this.#refuse('The host offers this printer neither SCS nor 3270 data.');
    }
    const wasReady = this.#ready;
    this.#ready = functions !== undefined || plain3270;
    if (this.#ready === wasReady) return;
    this.#parser.dropRecord();
    this.#sequence = 0;
    if (!this.#ready) return this.endJob();
    this.#negotiation.established();
    this.#listener.ready(lu);
  }

  #refuse(reason: string): void {
    this.close();
    this.#listener.refused(reason);
  }

  #record(record: Uint8Array, truncated: boolean): void {
    if (this.#negotiation.functions) this.#extendedRecord(record, truncated);
    else if (record.length > 0) this.#plainRecord(record, truncated);
  }

  #plainRecord(record: Uint8Array, truncated: boolean): void {
    const fault =
      record[0] === SCS_PREFIX
        ? this.#print(DataType.scs, record.subarray(1), truncated)
        : this.#print(DataType.data3270, record, truncated);
    const refusal = fault?.sense === Sense.parameterError ? Status.dataCheck : Status.commandRejected;
    this.#reply([...STATUS_HEADING, ...(fault ? refusal : Status.deviceEnd)]);
  }

  #extendedRecord(record: Uint8Array, truncated: boolean): void {
    if (record.length < HEADER_LENGTH) return;
    const [type, , wanted, high, low] = record;
    if (type === DataType.printEndOfJob || type === DataType.unbind) this.endJob();
    if (type === DataType.unbind) this.#scs = new ScsPrinter(this.#paper, this.#codePage);
    const fault = this.#print(type, record.subarray(HEADER_LENGTH), truncated);

    if (!this.#negotiation.functions?.includes(responses) || type === DataType.response) return;
    const code = fault?.sense === Sense.parameterError ? ResponseCode.operationCheck : ResponseCode.commandReject;
    const response = frameResponse(wanted, (high << 8) | low, fault && code);
    if (response) this.#transport.send(response);
  }

  #print(type: number, data: Uint8Array, truncated: boolean): DataStreamError | undefined {
    return this.#attempt(() => {
      if (truncated) throw badParameter('The host sent a record that is too long to print.');
      // Each form holds text back, which must print before what follows it in the other form.
      if (type === DataType.scs) {
        this.#buffer.flush();
        this.#scs.write(data);
      } else if (type === DataType.data3270) {
        this.#scs.endJob();
        const reply = this.#buffer.write(data);
        if (reply) this.#reply(reply);
      }
    });
  }

  #reply(data: readonly number[]): void {
    const { functions } = this.#negotiation;
    const sequence = this.#sequence;
    if (functions?.includes(responses)) this.#sequence = nextSequence(sequence);
    this.#transport.send(functions ? frameMessage(DataType.data3270, data, sequence) : frameRecord(data));
  }

  /** What was printed before an error is kept, and the error becomes a warning of the job. */
  #attempt(action: () => void): DataStreamError | undefined {
    try {
      action();
      return undefined;
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
      this.#paper.warn(error.message);
      return error;
    }
  }
}
