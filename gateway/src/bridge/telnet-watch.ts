import { DataType, HEADER_LENGTH, DONT, IAC, SB, SE, TelnetParser } from '@greenroom/tn3270/wire';
import type { TelnetHandler } from '@greenroom/tn3270/wire';
import { assignedLuIn, luRequestsIn } from './lu-requests.ts';
import type { LuRequest } from './lu-requests.ts';

/** Throws `Refused` for a request that the user may not make. Without one, the client goes on in a way that names no LU. */
export type LuCheck = (request?: LuRequest) => void;

/** The parser keeps no more of a subnegotiation, so a longer one cannot be checked. */
const MAX_COMMAND_BYTES = 1024;
/** A client that turns to TLS itself would hide its request. */
const START_TLS = 46;
/** The header with a doubled sequence number, one byte of data, and IAC EOR. */
const MAX_RESPONSE_BYTES = HEADER_LENGTH + 5;
const NONE = Buffer.alloc(0);

const IGNORED = { expectsRecords: () => false, record(): void {}, text(): void {}, negotiate(): void {} };

/** Where the next command starts, or -1. A doubled IAC is data, and a run of them takes no search for each. */
function nextCommandIn(bytes: Buffer, from: number): number {
  let at = from;
  while (at >= 0 && at < bytes.length) {
    if (bytes[at] !== IAC) at = bytes.indexOf(IAC, at);
    else if (bytes[at + 1] === IAC) at += 2;
    else return at;
  }
  return -1;
}

/** Whether bytes that start outside a command also end outside one, and hold no negotiation and no subnegotiation. */
export function lacksNegotiation(bytes: Buffer): boolean {
  for (let at = nextCommandIn(bytes, 0); at >= 0; at = nextCommandIn(bytes, at + 2)) {
    if (at + 1 === bytes.length || (bytes[at + 1] >= SB && bytes[at + 1] <= DONT)) return false;
  }
  return true;
}

/** Follows the Telnet commands of a connection, for its LU and its idle time. It reads no 3270 record. */
export class TelnetWatch {
  /** The last request for a terminal or a printer. */
  request?: LuRequest;
  /** By `performance.now()`: when the client last sent data, or said that its user is at work. */
  activeAt = performance.now();
  /** While this is set, no part of a command goes to the host until all of it has been checked. */
  check?: LuCheck;
  readonly #onLu: () => void;
  readonly #fromHost = new TelnetParser({ ...IGNORED, subnegotiate: (option, data) => this.#hostSaid(option, data) });
  readonly #fromClient: TelnetParser;
  #assigned?: string;
  #hasData = false;
  /** The start of a command that is not whole yet. */
  #held: Buffer = NONE;
  /** The byte that the parser has just been given, while there is a check. */
  #byte = 0;

  /** `onLu` is called when the connection has got another LU. */
  constructor(onLu: () => void) {
    this.#onLu = onLu;
    const handler: TelnetHandler = {
      ...IGNORED,
      text: () => this.#clientSentData(),
      subnegotiate: (option, data) => this.#clientSaid(option, data),
    };
    this.#fromClient = new TelnetParser(handler);
  }

  /** The one that the host assigned, or else the last that was asked for: plain TN3270 confirms none. */
  get lu(): string | undefined {
    return this.#assigned ?? (this.request?.kind === 'connect' ? this.request.name : undefined);
  }

  /** For a terminal that was logged on before the client came. */
  takeOver(lu?: string): void {
    this.request = { kind: 'connect', name: lu };
    this.#assigned = lu;
  }

  /** Whether these bytes can go by without any parser, as nearly all can. If not, give them to `fromHost`. */
  skipFromHost(bytes: Buffer): boolean {
    return !this.#fromHost.inCommand && lacksNegotiation(bytes);
  }

  /** The same for the client, whose data this notes as activity. */
  skipFromClient(bytes: Buffer): boolean {
    const startsWithData = bytes.length > 0 && (bytes[0] !== IAC || bytes[1] === IAC) && !this.#fromClient.inCommand;
    if (!startsWithData || (this.check && !this.request) || !lacksNegotiation(bytes)) return false;
    this.#noteData(bytes);
    return true;
  }

  fromHost(bytes: Buffer): void {
    this.#fromHost.push(bytes);
  }

  /** Gives the bytes to pass on to the host. Throws what `check` throws, and then none may be passed on. */
  fromClient(added: Buffer): Buffer {
    const [bytes, start] = [this.#held.length > 0 ? Buffer.concat([this.#held, added]) : added, this.#held.length];
    let end = bytes.length;
    this.#hasData = false;
    if (this.check) end = this.#readChecked(bytes, start, this.check);
    else this.#fromClient.push(added);
    if (this.#hasData) this.#noteData(added);
    this.#held = end < bytes.length ? Buffer.from(bytes.subarray(end)) : NONE;
    return end < bytes.length ? bytes.subarray(0, end) : bytes;
  }

  #noteData(message: Buffer): void {
    // Under TN3270E a terminal confirms the host's records by itself, which is no sign of its user.
    const isResponse = this.#assigned && message[0] === DataType.response && message.length <= MAX_RESPONSE_BYTES;
    if (!isResponse) this.activeAt = performance.now();
  }

  /** Gives where an unfinished command starts, or else the length. */
  #readChecked(bytes: Buffer, start: number, check: LuCheck): number {
    const parser = this.#fromClient;
    let commandAt = 0;
    for (let index = start; index < bytes.length;) {
      if (!parser.inCommand) {
        commandAt = nextCommandIn(bytes, index);
        const end = commandAt < 0 ? bytes.length : commandAt + 1;
        parser.push(bytes.subarray(index, end));
        index = end;
      } else {
        if (index - commandAt >= MAX_COMMAND_BYTES) check();
        this.#byte = bytes[index];
        parser.push(bytes.subarray(index, ++index));
      }
    }
    return parser.inCommand ? commandAt : bytes.length;
  }

  #clientSentData(): void {
    this.#hasData = true;
    if (!this.request) this.check?.();
  }

  #clientSaid(option: number, data: Uint8Array): void {
    // Hosts differ on where a subnegotiation without SE ends.
    if (this.#byte !== SE || option === START_TLS) this.check?.();
    for (const request of luRequestsIn(option, data)) {
      this.check?.(request);
      // Some hosts ask for the terminal type again after they have assigned an LU.
      if (request.kind !== 'device')
        this.#changeLu(request, request.name === this.request?.name ? this.#assigned : undefined);
    }
  }

  #hostSaid(option: number, data: Uint8Array): void {
    const assigned = assignedLuIn(option, data);
    if (assigned) this.#changeLu(this.request, assigned);
  }

  #changeLu(request?: LuRequest, assigned?: string): void {
    const before = this.lu;
    this.request = request;
    this.#assigned = assigned;
    if (this.lu !== undefined && this.lu !== before) this.#onLu();
  }
}
