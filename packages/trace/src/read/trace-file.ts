/**
 * Takes the bytes and times out of a trace file. All else is passed over: the words of x3270's traces, and the actions
 * that they log, hold passwords.
 */
import { splitLines } from '@greenroom/codepages/text-file';
import { assertIsNotForeign, foreignFileOf, ScriptError } from '@greenroom/script';
import { BYTES_PER_LINE, TRACE_VERSION } from '../byte-lines.ts';
import type { Sender } from '../message.ts';
import { readStatedTerminal } from './terminal-options.ts';
import type { StatedTerminal } from './terminal-options.ts';

/** The bytes of one read or write. */
export interface Block {
  readonly from: Sender;
  hex: string;
  /** In milliseconds, where the trace has times. */
  readonly time?: number;
  /** Not traffic, but the state in which the trace began. */
  readonly isState: boolean;
  /** Lines are missing before it. */
  readonly followsGap: boolean;
}

export interface TracedConnection {
  readonly stated: StatedTerminal;
  readonly blocks: Block[];
  /** It goes on from a part of the trace that is not in this file. */
  readonly isRolledOver: boolean;
}

/** x3270 has put a time before its events since 3.3.12, and a category after the time in its latest releases. */
const STAMP = /^(\d{4})(\d\d)(\d\d)\.(\d\d)(\d\d)(\d\d)\.(\d{3}) (?:\w+ +(?=Connected|Trace|Host|RCVD|SENT))?/;
const BYTES = /^([<>]) 0x([\da-f]+)\s+([\da-f]+)\s*$/i;
/** Older releases give the time since the last block. */
const DELAY = /^[<>] \+(\d+(?:[.,]\d+)?(?:e-?\d+)?)s/;
const HEADING = /^Trace (started|rolled over)(?: (.*))?/;
const CONNECTION_BOUNDARY = /^(Connected to |(RCVD|SENT) disconnect|Disconnected\s*$)/;
const HEADER_LINE = /^( {1,2}\S|\/\/ )/;
const READ_LENGTH = /^Host socket read complete nr=(\d+)/;
const STATE_SECTION = /^ (TELNET state|Screen contents)/;
const CTRL_Z = '\x1a';

class TraceFileReader {
  readonly connections: TracedConnection[] = [];
  readonly #file: string;
  #stated: StatedTerminal = {};
  #connection?: TracedConnection;
  #isRolledOver = false;
  #time?: number;
  #blockTime?: number;
  #nextOffset = 0;
  /** How many bytes x3270 said that it read from the host. */
  #readLength = 0;
  #isInHeader = true;
  #section: 'data' | 'state' | 'known-state' = 'data';
  /** The last line ended a part, so a heading now continues it. */
  #endedPart = false;
  #continuesPart = false;

  constructor(file: string) {
    this.#file = file;
  }

  take(whole: string): void {
    // Files that were joined may each bring a byte-order mark, and a copy from a web page has no-break spaces.
    const line = this.#withoutStamp(whole.replace(/^\ufeff/, '').replaceAll('\u00a0', ' '));
    if (line.trim() === '') return;
    const endedPart = this.#endedPart;
    this.#endedPart = false;
    const bytes = BYTES.exec(line);
    if (bytes) return this.#takeBytes(bytes[1] === '<' ? 'host' : 'terminal', parseInt(bytes[2], 16), bytes[3]);
    this.#checkReadLength();
    this.#readLength = Number(READ_LENGTH.exec(line)?.[1] ?? 0);
    const heading = HEADING.exec(line);
    if (heading) return this.#takeHeading(heading[1] === 'rolled over', heading[2], endedPart);
    const delay = DELAY.exec(line);
    if (delay) this.#time = (this.#blockTime ?? this.#time ?? 0) + Number(delay[1].replace(',', '.')) * 1000;
    else if (CONNECTION_BOUNDARY.test(line)) this.#endConnection();
    else if (this.#isInHeader && HEADER_LINE.test(line)) this.#takeHeaderLine(line);
  }

  /** The offsets show any missing line but the last of a block. A block that was edited by hand may be short too. */
  #checkReadLength(): void {
    const { blocks = [] } = this.#connection ?? {};
    const last = blocks.at(-1);
    if (last?.from !== 'host' || this.#nextOffset >= this.#readLength) return;
    if (this.#nextOffset % BYTES_PER_LINE === 0 && !last.hex.endsWith('ffef'))
      blocks.push({ ...last, hex: '', followsGap: true });
  }

  #withoutStamp(line: string): string {
    const stamp = STAMP.exec(line);
    if (!stamp) return line;
    const [year, month, day, hours, minutes, seconds, milliseconds] = stamp.slice(1).map(Number);
    this.#time = new Date(year, month - 1, day, hours, minutes, seconds, milliseconds).getTime();
    return line.slice(stamp[0].length);
  }

  #takeHeading(isRolledOver: boolean, date: string | undefined, endedPart: boolean): void {
    const time = Date.parse(date ?? '');
    if (!Number.isNaN(time)) this.#time = this.#blockTime = time;
    this.#continuesPart = isRolledOver && endedPart && this.#connection !== undefined;
    this.#endedPart = isRolledOver;
    this.#isInHeader = true;
    this.#isRolledOver = isRolledOver && !this.#continuesPart;
    if (isRolledOver) return;
    this.#endConnection();
    this.#stated = {};
  }

  #takeHeaderLine(line: string): void {
    const version = Number(/^ Greenroom trace (\d+)/.exec(line)?.[1]);
    if (version > TRACE_VERSION) {
      const cause = `This trace has version ${version}, and was written by a later release.`;
      throw new ScriptError({ file: this.#file, cause, fix: 'Upgrade Greenroom.' });
    }
    if (STATE_SECTION.test(line) && this.#section === 'data') {
      this.#section = this.#continuesPart ? 'known-state' : 'state';
      if (!this.#continuesPart) this.#connection = undefined;
    } else if (line.startsWith(' Data stream:')) {
      this.#section = 'data';
      this.#continuesPart = false;
    } else this.#stated = { ...this.#stated, ...readStatedTerminal(line) };
  }

  #endConnection(): void {
    if (this.#connection) this.#stated = { ...this.#stated, mayBeOutdated: true };
    this.#connection = undefined;
    this.#isRolledOver = false;
    this.#isInHeader = true;
    this.#section = 'data';
  }

  #takeBytes(from: Sender, offset: number, digits: string): void {
    if (this.#section === 'known-state') return;
    this.#isInHeader = this.#section === 'state';
    const hex = digits.slice(0, digits.length & ~1).toLowerCase();
    if (!this.#connection) {
      this.#connection = { stated: this.#stated, blocks: [], isRolledOver: this.#isRolledOver };
      this.connections.push(this.#connection);
    }
    const { blocks } = this.#connection;
    const last = blocks.at(-1);
    if (offset > 0 && offset === this.#nextOffset && last?.from === from) last.hex += hex;
    else blocks.push({ from, hex, time: this.#time, isState: this.#section === 'state', followsGap: offset > 0 });
    this.#nextOffset = offset + hex.length / 2;
    this.#blockTime = this.#time;
  }
}

function notATrace(text: string, file: string): ScriptError {
  if (foreignFileOf(text)?.kind === 'x3270-trace') {
    return new ScriptError({
      file,
      cause: 'This trace holds no data from a host.',
      fix: 'Trace a connection that opens.',
    });
  }
  assertIsNotForeign(text, file);
  const cause = 'This is not a trace: it has no lines of bytes, such as "< 0x0   f5c3".';
  return new ScriptError({ file, cause, fix: 'Choose a trace that Greenroom or x3270 wrote.' });
}

/** Throws a `ScriptError` for a file that is no trace, or has no bytes. */
export function connectionsIn(text: string, file: string): TracedConnection[] {
  const reader = new TraceFileReader(file);
  for (const line of splitLines(text.replaceAll(CTRL_Z, ''))) reader.take(line);
  if (reader.connections.length === 0) throw notATrace(text, file);
  return reader.connections;
}
