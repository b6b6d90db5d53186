import {
  DO,
  DONT,
  EnvironmentVerb,
  IAC,
  RejectReason,
  TelnetOption,
  TerminalTypeVerb,
  Tn3270eWord as Word,
  WILL,
  WONT,
} from './codes.ts';
import type { SessionFailure } from '../types.ts';
import { answerEnvironment } from './environment.ts';
import type { Environment } from './environment.ts';
import { asciiBytes, asciiText, frameSubnegotiation } from './framing.ts';

/** The terminal type, LUs and functions that the client requests. */
export interface Identity {
  readonly terminalType: string;
  /** Tried in turn. Empty takes whichever LU the host gives. */
  readonly lus: readonly string[];
  /** For a printer: the LU of the terminal that it belongs to. */
  readonly associate?: string;
  /** The TN3270E functions to ask for. Undefined refuses TN3270E. */
  readonly functions?: readonly number[];
  /** Undefined refuses NEW-ENVIRON. */
  readonly environment?: Environment;
}

const { binary, echo, endOfRecord, newEnviron, suppressGoAhead, terminalType, timingMark, tn3270e } = TelnetOption;
const CLIENT_OPTIONS: readonly number[] = [binary, endOfRecord, suppressGoAhead, terminalType];
const HOST_OPTIONS: readonly number[] = [binary, endOfRecord, suppressGoAhead, echo];

const REJECTIONS: Readonly<Record<number, string>> = {
  [RejectReason.connectedPartner]: 'it is a printer that belongs to a terminal',
  [RejectReason.deviceInUse]: 'it is in use',
  [RejectReason.invalidName]: 'the host does not know that name',
  [RejectReason.typeNameError]: 'it is another kind of device',
};

interface SavedNegotiation {
  functions: readonly number[] | undefined;
  lu: string | undefined;
  refusal: string | undefined;
  exhausted: boolean;
  ours: number[];
  hosts: number[];
  requested: readonly number[];
  denied: number[];
  nextLu: number;
}

/** The client's side of Telnet option negotiation, for TN3270 (RFC 1576) and TN3270E (RFC 2355). */
export class Negotiation {
  /** The TN3270E functions in force. Undefined until TN3270E is agreed in full. */
  functions: readonly number[] | undefined;
  /** The LU that the host assigned or, in plain TN3270, the last one asked for. */
  lu: string | undefined;
  /** Why the host turned down the terminal, where it has. */
  refusal: string | undefined;
  /** The refusal was for the terminal type. */
  #typeRejected = false;
  /** The host wants another terminal type, and no LU is left to offer. */
  exhausted = false;
  readonly #identity: Identity;
  readonly #send: (bytes: Uint8Array) => void;
  #ours = new Set<number>();
  #hosts = new Set<number>();
  #requested: readonly number[] = [];
  /** The functions that the host asked for and was denied. */
  #denied = new Set<number>();
  #nextLu = 0;
  /** How often the host has asked for the terminal type of plain TN3270. */
  #typeRequests = 0;
  /** How often the host has been given a device name, or has asked for one in vain. */
  #deviceNameRequests = 0;

  constructor(identity: Identity, send: (bytes: Uint8Array) => void) {
    this.#identity = identity;
    this.#send = send;
  }

  get plain3270(): boolean {
    const bothWays = (option: number): boolean => this.#ours.has(option) && this.#hosts.has(option);
    return bothWays(binary) && bothWays(endOfRecord) && this.#ours.has(terminalType) && !this.#ours.has(tn3270e);
  }

  /** The option is on, though its device and functions may be yet to come. */
  get agreedTn3270e(): boolean {
    return this.#ours.has(tn3270e);
  }

  get hostEchoes(): boolean {
    return this.#hosts.has(echo);
  }

  /** What the host seems to miss, should it go no further. A host refuses a value by asking for it again. */
  get wantedSwitch(): 'terminalType' | 'deviceName' | undefined {
    const { lus, environment } = this.#identity;
    if (this.#typeRejected || (lus.length === 0 && this.#typeRequests > 1)) return 'terminalType';
    if (this.#deviceNameRequests > (environment?.deviceName ? 1 : 0)) return 'deviceName';
    return this.#typeRequests > 0 && lus.length === 0 && !this.plain3270 ? 'terminalType' : undefined;
  }

  /** Why a host may have hung up before the end of the negotiation. */
  get failure(): SessionFailure | undefined {
    const { refusal, wantedSwitch: option } = this;
    if (refusal) return { cause: 'lu-rejected', message: refusal, ...(this.#typeRejected && { option }) };
    if (!option) return undefined;
    const { terminalType: type, environment } = this.#identity;
    const name = environment?.deviceName;
    const message =
      option === 'terminalType'
        ? `The host did not go on after the terminal type ${type}. Set another terminal type.`
        : name
          ? `The host did not take the device name ${name}. Set another device name.`
          : 'The host asked for a device name, and none is set. Set a device name.';
    return { cause: 'not-accepted', option, message };
  }

  save(): SavedNegotiation {
    return {
      functions: this.functions,
      lu: this.lu,
      refusal: this.refusal,
      exhausted: this.exhausted,
      ours: [...this.#ours],
      hosts: [...this.#hosts],
      requested: this.#requested,
      denied: [...this.#denied],
      nextLu: this.#nextLu,
    };
  }

  load(saved: SavedNegotiation): void {
    this.functions = saved.functions;
    this.lu = saved.lu;
    this.refusal = saved.refusal;
    this.exhausted = saved.exhausted;
    this.#ours = new Set(saved.ours);
    this.#hosts = new Set(saved.hosts);
    this.#requested = saved.requested;
    this.#denied = new Set(saved.denied);
    this.#nextLu = saved.nextLu;
  }

  /** The LU was accepted, so a host that negotiates again is offered the list from its start. */
  established(): void {
    this.#nextLu = this.#typeRequests = 0;
    this.#typeRejected = false;
    this.refusal = undefined;
    this.#denied.clear();
  }

  /**
   * A request for an option's current state gets no answer, or two peers would answer each other for ever (RFC 854).
   */
  negotiate(verb: number, option: number): void {
    if (verb === DO) this.#enableOurs(option);
    else if (verb === WILL) this.#enableHosts(option);
    // Some OS/390 hosts leave TN3270E with WONT where DONT is due.
    else if (verb === DONT || option === tn3270e) this.#disableOurs(option);
    else if (this.#hosts.delete(option)) this.#sendCommand(DONT, option);
  }

  subnegotiate(option: number, data: Uint8Array): void {
    if (option === terminalType && data[0] === TerminalTypeVerb.send) return this.#sendTerminalType();
    if (option === newEnviron && data[0] === EnvironmentVerb.send) return this.#sendEnvironment(data.subarray(1));
    if (option !== tn3270e || !this.#ours.has(tn3270e)) return;
    const [subject, verb] = data;
    const operands = data.subarray(2);
    if (subject === Word.send && verb === Word.deviceType) this.#requestDevice();
    else if (subject === Word.deviceType && verb === Word.is) this.#deviceGranted(operands);
    else if (subject === Word.deviceType && verb === Word.reject) this.#deviceRejected(operands[1]);
    else if (subject === Word.functions) this.#functionsOffered(verb, [...new Set(operands)]);
  }

  #enableOurs(option: number): void {
    // TIMING-MARK has no on or off state, so every request is answered (RFC 860).
    if (option === timingMark) return this.#sendCommand(WILL, option);
    if (this.#ours.has(option)) return;
    const accepted = this.#offers(option);
    if (accepted) this.#ours.add(option);
    this.#sendCommand(accepted ? WILL : WONT, option);
  }

  #offers(option: number): boolean {
    if (option === tn3270e) return this.#identity.functions !== undefined;
    return option === newEnviron ? this.#identity.environment !== undefined : CLIENT_OPTIONS.includes(option);
  }

  #enableHosts(option: number): void {
    if (this.#hosts.has(option)) return;
    const accepted = HOST_OPTIONS.includes(option);
    if (accepted) this.#hosts.add(option);
    this.#sendCommand(accepted ? DO : DONT, option);
    // Some hosts offer END-OF-RECORD and never ask for it in return.
    if (option === endOfRecord) this.#enableOurs(option);
  }

  #disableOurs(option: number): void {
    if (!this.#ours.delete(option)) return;
    this.#sendCommand(WONT, option);
    if (option !== tn3270e) return;
    this.functions = undefined;
    this.lu = undefined;
    this.#nextLu = 0;
  }

  #sendTerminalType(): void {
    const { terminalType: type, lus } = this.#identity;
    this.#typeRequests++;
    // A plain TN3270 host refuses an LU by asking for the terminal type again (RFC 1646).
    if (lus.length > 0 && this.#nextLu === lus.length) {
      this.refusal ??= this.#describeRefusal();
      this.exhausted = true;
      return;
    }
    this.lu = lus.length > 0 ? lus[this.#nextLu++] : undefined;
    const name = this.lu ? `${type}@${this.lu}` : type;
    this.#send(frameSubnegotiation(terminalType, [TerminalTypeVerb.is, ...asciiBytes(name)]));
  }

  #sendEnvironment(list: Uint8Array): void {
    const { environment } = this.#identity;
    if (!environment || !this.#ours.has(newEnviron)) return;
    const { data, namedDevice, sentDevice } = answerEnvironment(environment, list, this.#deviceNameRequests + 1);
    if (namedDevice || sentDevice) this.#deviceNameRequests++;
    this.#send(frameSubnegotiation(newEnviron, data));
  }

  /** RFC 2355 (section 7.1) has types in capitals, and names no 3279: colour is told in the Query Reply. */
  get #deviceType(): string {
    return this.#identity.terminalType.toUpperCase().replace(/^IBM-3279/, 'IBM-3278');
  }

  #requestDevice(): void {
    const { associate, lus } = this.#identity;
    const lu = associate || lus.at(this.#nextLu);
    const name = lu ? [associate ? Word.associate : Word.connect, ...asciiBytes(lu)] : [];
    this.functions = undefined;
    this.#denied.clear();
    this.#sendTn3270e(Word.deviceType, Word.request, ...asciiBytes(this.#deviceType), ...name);
  }

  #deviceGranted(operands: Uint8Array): void {
    const connect = operands.indexOf(Word.connect);
    this.lu = connect < 0 ? undefined : asciiText(operands.subarray(connect + 1)) || undefined;
    this.#requestFunctions(this.#identity.functions ?? []);
  }

  /** Another LU is tried only if the reason for the rejection may not apply to it (RFC 2355, section 7.1.5). */
  #deviceRejected(reason: number): void {
    const { lus } = this.#identity;
    if (reason === RejectReason.invalidDeviceType) {
      this.#typeRejected = true;
      this.refusal = `The host takes no terminal of the type ${this.#deviceType}. Choose another model or terminal type.`;
    } else if (lus.length === 0) {
      if (reason === RejectReason.deviceInUse) this.refusal = 'The host has no free LU. Try again later.';
    } else if (reason !== RejectReason.unsupportedRequest) {
      if (++this.#nextLu < lus.length) return this.#requestDevice();
      this.refusal = this.#describeRefusal(REJECTIONS[reason]);
    }
    // The host may still take the same request in plain TN3270.
    this.#disableOurs(tn3270e);
  }

  #functionsOffered(verb: number, offered: number[]): void {
    const allowed = verb === Word.is ? this.#requested : (this.#identity.functions ?? []);
    const common = offered.filter((code) => allowed.includes(code));
    const acceptable = common.length === offered.length;
    if (verb === Word.request && !acceptable) return this.#counterOffer(offered, common);
    if (verb === Word.request) this.#sendTn3270e(Word.functions, Word.is, ...offered);
    else if (verb !== Word.is) return;
    if (acceptable) this.functions = offered;
    else this.#disableOurs(tn3270e);
  }

  /** A host that insists on a function could be answered for ever, so that ends TN3270E (RFC 2355, section 7.2.1). */
  #counterOffer(offered: readonly number[], common: readonly number[]): void {
    if (offered.some((code) => this.#denied.has(code))) return this.#disableOurs(tn3270e);
    for (const code of offered) if (!common.includes(code)) this.#denied.add(code);
    this.#requestFunctions(common);
  }

  #requestFunctions(functions: readonly number[]): void {
    this.#requested = functions;
    this.#sendTn3270e(Word.functions, Word.request, ...functions);
  }

  #describeRefusal(reason?: string): string {
    const { lus } = this.#identity;
    const which = lus.length === 1 ? `LU ${lus[0]}` : `LUs ${lus.join(', ')}`;
    return `The host refused ${which}${reason ? `: ${reason}` : ''}. Ask for another LU, or for none.`;
  }

  #sendCommand(verb: number, option: number): void {
    this.#send(Uint8Array.of(IAC, verb, option));
  }

  #sendTn3270e(...words: number[]): void {
    this.#send(frameSubnegotiation(tn3270e, words));
  }
}
