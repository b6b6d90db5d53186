import type { EngineSession } from '@greenroom/tn3270/internal';
import { parseBind } from '@greenroom/tn3270/tracing';
import { DataType, HEADER_LENGTH } from '@greenroom/tn3270/wire';
import { wireBytes } from '../message.ts';
import type { Message, Sender } from '../message.ts';
import { tokensOf } from '../orders.ts';
import { findSecrets } from '../secrets.ts';
import { hasHiddenField, inspectHostRecord } from './host-record.ts';
import { orderLines } from './order-words.ts';
import type { ScreenFacts } from './order-words.ts';
import { RecordCopy } from './record-copy.ts';
import { commandWords, headerWords, responseWords, subnegotiationWords } from './telnet-words.ts';
import { inspectTerminalRecord } from './terminal-record.ts';
import { hexName, HIDDEN, nameIn, quoted, quotedAscii } from './words.ts';

/** One message as a trace has it. It holds no hidden text. */
export interface TraceEntry {
  readonly from: Sender;
  /** As on the wire. */
  readonly bytes: Uint8Array;
  /** What it is, in one line. */
  readonly title: string;
  readonly details: readonly string[];
  /** Why the terminal rejected it. */
  readonly fault?: string;
}

const ASCII_BLANK = 0x20;
const LINE_ENDS = [0x0d, 0x0a];

const factsOf = ({ device }: EngineSession, secrets: readonly string[]): ScreenFacts => ({
  columns: device.screen.columns,
  codePage: device.profile.codePage,
  secrets,
});

/** A host in line mode hides a password by taking over the echo, and then echoes only what may be seen. */
function inspectLineText(text: Uint8Array, isUnechoed: boolean, { secrets }: ScreenFacts): string {
  for (const [start, end] of findSecrets(text, String.fromCharCode, secrets)) text.fill(ASCII_BLANK, start, end);
  if (!isUnechoed || text.every((byte) => LINE_ENDS.includes(byte))) return `Text ${quotedAscii(text)}`;
  text.set(text.map((byte) => (LINE_ENDS.includes(byte) ? byte : ASCII_BLANK)));
  return `Text ${HIDDEN}`;
}

function bindWords(image: Uint8Array): string {
  const { application, defaultSize, alternateSize } = parseBind(image);
  const sizes = Object.entries({ default: defaultSize, alternate: alternateSize }).flatMap(([name, size]) =>
    size ? [`${name}=${size.rows}x${size.columns}`] : [],
  );
  return ['BIND', ...(application ? [quoted(application)] : []), ...sizes].join(' ');
}

/** A record of any type but 3270 data. */
function otherRecordLines(header: Uint8Array, data: Uint8Array, facts: ScreenFacts, isUnechoed: boolean): string[] {
  switch (header[0]) {
    case DataType.response:
      return [responseWords(header[2], data[0])];
    case DataType.bindImage:
      return [bindWords(data)];
    case DataType.unbind:
      return [data.length > 0 ? `UNBIND, type ${hexName(data[0])}` : 'UNBIND'];
    case DataType.nvt:
      return [inspectLineText(data, isUnechoed, facts)];
    case DataType.sscpLu:
      return ['SSCP text', ...orderLines(new RecordCopy(data), tokensOf(data, 0, data.length), facts)];
    default:
      return [nameIn(DataType, header[0])];
  }
}

function entryOf(
  session: EngineSession,
  from: Sender,
  { kind, data: original }: Message,
  facts: ScreenFacts,
  inspect3270: (record: RecordCopy) => string[],
): TraceEntry {
  const data = original.slice();
  const isUnechoed = from === 'terminal' && session.link!.negotiation.hostEchoes;
  const linesOf = (): string[] => {
    if (kind === 'command') return [commandWords(data)];
    if (kind === 'subnegotiation') return [subnegotiationWords(data)];
    if (kind === 'text') return [inspectLineText(data, isUnechoed, facts)];
    if (!session.link!.tn3270e) return inspect3270(new RecordCopy(data));
    if (data.length < HEADER_LENGTH) return ['A record that is too short for a TN3270E header'];
    const body = data.subarray(HEADER_LENGTH);
    const [first, ...rest] =
      data[0] === DataType.data3270
        ? inspect3270(new RecordCopy(body))
        : otherRecordLines(data, body, facts, isUnechoed);
    return [first, headerWords(data), ...rest];
  };
  const [title, ...details] = linesOf();
  const bytes = wireBytes({ kind, data });
  return { from, bytes, title: kind === 'unfinished' ? `Unfinished record: ${title}` : title, details };
}

/** Call it while the screen is still the one that the message was read from. */
export function inspectSent(session: EngineSession, message: Message, secrets: readonly string[] = []): TraceEntry {
  const facts = factsOf(session, secrets);
  return entryOf(session, 'terminal', message, facts, (record) =>
    inspectTerminalRecord(record, session.device.screen, facts),
  );
}

/**
 * Call it before the engine takes the message, and call its result once the engine has applied it. `start` is where the
 * record lies in the buffer that the engine reads.
 */
export function inspectReceived(
  session: EngineSession,
  message: Message,
  start = 0,
  secrets: readonly string[] = [],
): () => TraceEntry {
  const { screen } = session.device;
  const earlierCheck = session.programCheck;
  const hadHiddenField = hasHiddenField(screen);
  const addresses = new Map<number, number>();
  const dataStart = start + (session.link!.tn3270e ? HEADER_LENGTH : 0);
  screen.onWriteStep = (bytes, index, address) => addresses.set(bytes.byteOffset + index - dataStart, address);
  return () => {
    screen.onWriteStep = undefined;
    const applied = { screen, addresses, hadHiddenField, isWhole: message.kind === 'record' };
    const facts = factsOf(session, secrets);
    const entry = entryOf(session, 'host', message, facts, (record) => inspectHostRecord(record, applied, facts));
    const check = session.programCheck;
    return check && check !== earlierCheck ? { ...entry, fault: check.message } : entry;
  };
}
