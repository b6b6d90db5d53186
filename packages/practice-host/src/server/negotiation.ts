import {
  asciiBytes,
  asciiText,
  canPrint,
  DO,
  DONT,
  frameSubnegotiation,
  IAC,
  RejectReason,
  TelnetOption,
  TerminalTypeVerb,
  Tn3270eFunction,
  Tn3270eWord,
  WILL,
  WONT,
} from '@greenroom/tn3270/wire';
import { deviceOfType } from './device.ts';
import type { Device } from './device.ts';
import type { LuPool } from './lu-pool.ts';
import { PRINTER_FUNCTIONS, PRINTER_TYPE } from './printers.ts';

export interface Agreement {
  readonly lu: string;
  readonly device: Device;
  /** The TN3270E functions. Undefined in plain TN3270. */
  readonly functions?: ReadonlySet<number>;
}

export interface NegotiationListener {
  write(bytes: Uint8Array): void;
  agreed(agreement: Agreement): void;
  printerAgreed(lu: string, functions: ReadonlySet<number>): void;
  /** `reason` is a sentence for the user. */
  failed(reason: string): void;
}

export const NOT_A_3270 = 'It needs a 3270 terminal, such as Greenroom or x3270; a plain Telnet client cannot show it.';

const { binary, endOfRecord, terminalType, tn3270e } = TelnetOption;
const RECORD_OPTIONS: number[] = [endOfRecord, binary];
const FUNCTIONS: number[] = [Tn3270eFunction.bindImage, Tn3270eFunction.responses, Tn3270eFunction.sysreq];
const MAX_TERMINAL_TYPES = 16;

const REFUSALS = {
  'in-use': { reason: RejectReason.deviceInUse, sentence: 'The LU that you asked for is in use.' },
  unknown: { reason: RejectReason.invalidName, sentence: 'It has no LU of that name. Try TERM0001 to TERM9999.' },
  printer: { reason: RejectReason.typeNameError, sentence: 'That LU is a printer. Try TERM0001 to TERM9999.' },
  'none-free': { reason: RejectReason.deviceInUse, sentence: 'All of its LUs are in use.' },
};

/** The server's side of TN3270E (RFC 2355), and of TN3270 (RFC 1576) for a client that declines it. */
export class Negotiation {
  readonly #pool: LuPool;
  readonly #listener: NegotiationListener;
  #phase: 'tn3270e' | 'terminal-type' | 'record-options' | 'agreed' = 'tn3270e';
  #terminal?: Agreement;
  #printerLu?: string;
  /** Options that we have asked for or allowed, as DO or WILL, so that no answer is answered again. */
  readonly #sent = { [DO]: new Set<number>(), [WILL]: new Set<number>() };
  /** Options that the client has asked for or allowed. */
  readonly #received = { [DO]: new Set<number>(), [WILL]: new Set<number>() };
  readonly #typesSeen = new Set<string>();

  constructor(pool: LuPool, listener: NegotiationListener) {
    this.#pool = pool;
    this.#listener = listener;
  }

  start(): void {
    this.#sendOption(DO, tn3270e);
  }

  releaseLu(): void {
    if (this.#terminal) this.#pool.release(this.#terminal.lu);
    if (this.#printerLu) this.#pool.printers.release(this.#printerLu);
    this.#terminal = this.#printerLu = undefined;
  }

  negotiate(verb: number, option: number): void {
    if (verb === WILL || verb === DO) this.#offered(verb, option);
    else this.#declined(verb, option);
  }

  subnegotiate(option: number, data: Uint8Array): void {
    if (option === terminalType && this.#phase === 'terminal-type' && data[0] === TerminalTypeVerb.is) {
      this.#takeTerminalType(asciiText(data.subarray(1)));
    } else if (option === tn3270e && this.#phase === 'tn3270e') {
      const [subject, verb] = data;
      if (subject === Tn3270eWord.deviceType && verb === Tn3270eWord.request) this.#takeDeviceType(data.subarray(2));
      if (subject === Tn3270eWord.functions) this.#takeFunctions(verb, [...data.subarray(2)]);
    }
  }

  #offered(verb: typeof WILL | typeof DO, option: number): void {
    const answer = verb === WILL ? DO : WILL;
    const wanted =
      RECORD_OPTIONS.includes(option) ||
      (verb === WILL && (option === terminalType || (option === tn3270e && this.#sent[DO].has(option))));
    if (!wanted) return this.#listener.write(Uint8Array.of(IAC, verb === WILL ? DONT : WONT, option));
    if (this.#received[verb].has(option)) return;
    this.#received[verb].add(option);
    this.#sendOption(answer, option);
    if (option === tn3270e) this.#sendTn3270e(Tn3270eWord.send, Tn3270eWord.deviceType);
    else if (option === terminalType && this.#phase === 'terminal-type') this.#askTerminalType();
    else this.#agreeOnRecords();
  }

  #declined(verb: number, option: number): void {
    if (!this.#sent[verb === WONT ? DO : WILL].delete(option)) return;
    if (this.#received[verb === WONT ? WILL : DO].delete(option)) {
      this.#listener.write(Uint8Array.of(IAC, verb === WONT ? DONT : WONT, option));
    }
    if (option === tn3270e && this.#phase === 'tn3270e') return this.#fallBack();
    if (this.#needs(option)) this.#listener.failed(NOT_A_3270);
  }

  #needs(option: number): boolean {
    if (option === terminalType) return this.#phase === 'terminal-type';
    // TN3270E implies BINARY and END-OF-RECORD, even if the client turns those off (RFC 2355, section 4).
    return option === tn3270e || !this.#sent[DO].has(tn3270e);
  }

  #takeDeviceType(request: Uint8Array): void {
    const reject = (reason: number): void =>
      this.#sendTn3270e(Tn3270eWord.deviceType, Tn3270eWord.reject, Tn3270eWord.reason, reason);
    this.releaseLu();
    const mark = request.findIndex((byte) => byte === Tn3270eWord.connect || byte === Tn3270eWord.associate);
    const type = asciiText(mark < 0 ? request : request.subarray(0, mark));
    const name = mark < 0 ? undefined : asciiText(request.subarray(mark + 1));
    const associated = request[mark] === Tn3270eWord.associate;
    const assign = (lu: string): void =>
      this.#sendTn3270e(
        Tn3270eWord.deviceType,
        Tn3270eWord.is,
        ...asciiBytes(type),
        Tn3270eWord.connect,
        ...asciiBytes(lu),
      );
    if (PRINTER_TYPE.test(type)) {
      const outcome = associated ? this.#pool.takePartner(name!) : this.#pool.takePrinter(name);
      if (typeof outcome === 'number') return reject(outcome);
      this.#printerLu = outcome;
      return assign(outcome);
    }
    const device = deviceOfType(type);
    if (!device) return reject(RejectReason.invalidDeviceType);
    // Only a printer can be associated with a terminal.
    if (associated) return reject(RejectReason.invalidAssociate);
    const grant = this.#pool.take(name);
    if ('refusal' in grant) return reject(REFUSALS[grant.refusal].reason);
    this.#terminal = { lu: grant.lu, device };
    assign(grant.lu);
  }

  #takeFunctions(verb: number, asked: number[]): void {
    if (!(this.#terminal || this.#printerLu) || (verb !== Tn3270eWord.request && verb !== Tn3270eWord.is)) return;
    const offered = this.#printerLu ? PRINTER_FUNCTIONS : FUNCTIONS;
    // SYSREQ leads to the SSCP, whose data a client only takes where BIND-IMAGE is agreed.
    const usable = asked.filter(
      (code) =>
        offered.includes(code) && (code !== Tn3270eFunction.sysreq || asked.includes(Tn3270eFunction.bindImage)),
    );
    if (this.#printerLu && !canPrint(usable)) {
      // Failing to agree on functions ends TN3270E (RFC 2355, section 7.2.1), and without that there are no printers here.
      this.#listener.write(Uint8Array.of(IAC, DONT, tn3270e));
      return this.#listener.failed('A printer must take SCS or 3270 data.');
    }
    if (usable.length < asked.length) return this.#sendTn3270e(Tn3270eWord.functions, Tn3270eWord.request, ...usable);
    if (verb === Tn3270eWord.request) this.#sendTn3270e(Tn3270eWord.functions, Tn3270eWord.is, ...usable);
    if (this.#terminal) this.#agree({ ...this.#terminal, functions: new Set(usable) });
    else if (this.#printerLu) {
      this.#phase = 'agreed';
      this.#listener.printerAgreed(this.#printerLu, new Set(usable));
    }
  }

  #fallBack(): void {
    this.releaseLu();
    this.#phase = 'terminal-type';
    if (this.#received[WILL].has(terminalType)) this.#askTerminalType();
    else this.#sendOption(DO, terminalType);
  }

  #takeTerminalType(name: string): void {
    const [type, lu] = name.split('@');
    const device = deviceOfType(type);
    if (!device) return this.#tryNextType(name, NOT_A_3270);
    const grant = this.#pool.take(lu);
    if ('refusal' in grant) return this.#tryNextType(name, REFUSALS[grant.refusal].sentence);
    this.#terminal = { lu: grant.lu, device };
    this.#phase = 'record-options';
    for (const option of RECORD_OPTIONS) {
      this.#sendOption(DO, option);
      this.#sendOption(WILL, option);
    }
    this.#agreeOnRecords();
  }

  /** A client may have more types or LUs to offer. It repeats the last when it has none (RFC 1091). */
  #tryNextType(name: string, reason: string): void {
    if (this.#typesSeen.has(name) || this.#typesSeen.size >= MAX_TERMINAL_TYPES) return this.#listener.failed(reason);
    this.#typesSeen.add(name);
    this.#askTerminalType();
  }

  #agreeOnRecords(): void {
    const bothWays = (option: number): boolean => this.#received[DO].has(option) && this.#received[WILL].has(option);
    if (this.#phase === 'record-options' && this.#terminal && RECORD_OPTIONS.every(bothWays)) {
      this.#agree(this.#terminal);
    }
  }

  #agree(agreement: Agreement): void {
    this.#phase = 'agreed';
    this.#listener.agreed(agreement);
  }

  #sendOption(verb: typeof DO | typeof WILL, option: number): void {
    if (this.#sent[verb].has(option)) return;
    this.#sent[verb].add(option);
    this.#listener.write(Uint8Array.of(IAC, verb, option));
  }

  #askTerminalType(): void {
    this.#listener.write(frameSubnegotiation(terminalType, [TerminalTypeVerb.send]));
  }

  #sendTn3270e(...words: number[]): void {
    this.#listener.write(frameSubnegotiation(tn3270e, words));
  }
}
