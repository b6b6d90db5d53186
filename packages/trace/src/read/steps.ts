import { FieldId } from '@greenroom/tn3270/tracing';
import { Command, DataType, HEADER_LENGTH, TelnetParser } from '@greenroom/tn3270/wire';
import { fromHex } from '../hex.ts';
import { structuredFieldsOf } from '../inspect/structured-fields.ts';
import { messageHandler } from '../message.ts';
import type { Message, Sender } from '../message.ts';
import { extendedNegotiation, PLAIN_NEGOTIATION } from '../negotiation.ts';
import { commandOf, erases } from '../orders.ts';
import { Playback } from './playback.ts';
import type { Step } from './playback.ts';
import { tracedTerminalOf } from './terminal-options.ts';
import type { TerminalOverrides, TracedTerminal } from './terminal-options.ts';
import type { Block, TracedConnection } from './trace-file.ts';

/** A connection as whole messages. */
export interface SplitConnection {
  readonly terminal: TracedTerminal;
  readonly steps: readonly Step[];
  /** Lines are missing, so records were passed over up to the next whole screen. */
  readonly hasGap: boolean;
  readonly isPrinter: boolean;
}

/** DO TERMINAL-TYPE or DO TN3270E. */
const NEGOTIATION = /fffd(18|28)/;
/** A TN3270E header of 3270 data, and a command that writes. */
const EXTENDED_RECORD = /^000[0-7]0[0-2].{4}(f[135]|7e|0[15d]|11)/;
/** "IBM-3287" in ASCII. */
const PRINTER = '49424d2d33323837';

/** Where the start of the file is lost, the records themselves show what had been negotiated. */
function lostNegotiation(fromHost: readonly Block[], received: string): readonly Message[] {
  if (NEGOTIATION.test(received) || !fromHost.some(({ hex }) => hex.endsWith('ffef'))) return [];
  const isExtended = fromHost.some(({ hex }) => EXTENDED_RECORD.test(hex));
  return isExtended ? extendedNegotiation('IBM-DYNAMIC', undefined, []) : PLAIN_NEGOTIATION;
}

function drawsWholeScreen(record: Uint8Array, isExtended: boolean): boolean {
  if (isExtended && record[0] !== DataType.data3270) return record[0] === DataType.sscpLu;
  const data = record.subarray(isExtended ? HEADER_LENGTH : 0);
  if (commandOf(data[0]) !== Command.writeStructuredField) return erases(commandOf(data[0]));
  return structuredFieldsOf(data).some(
    ({ id, bodyStart }) => id === FieldId.eraseReset || (id === FieldId.outbound3270 && erases(data[bodyStart + 1])),
  );
}

/** Only a terminal can tell records from line-mode text, so one follows the negotiation here. */
export async function splitConnection(
  { stated, blocks }: TracedConnection,
  overrides: TerminalOverrides,
): Promise<SplitConnection> {
  const hexOf = (list: readonly Block[]): string => list.map(({ hex }) => hex).join('');
  const fromHost = blocks.filter(({ from }) => from === 'host');
  const [received, sent] = [hexOf(fromHost), hexOf(blocks.filter(({ from }) => from === 'terminal'))];
  const terminal = await tracedTerminalOf(stated, { sent, received }, overrides);
  const negotiator = new Playback(terminal);
  const link = negotiator.session.link!;
  const steps: Step[] = [];
  let block = blocks[0];
  let hasGap = false;
  // Without the fields of a whole screen, nothing tells which text is hidden.
  let lacksScreen = false;
  const lacksStart = { host: false, terminal: false };

  const take = (from: Sender, message: Message, isState = block.isState): void => {
    if (message.kind === 'record' || message.kind === 'unfinished') {
      if (lacksStart[from]) return void (lacksStart[from] = false);
      if (lacksScreen && !(from === 'host' && drawsWholeScreen(message.data, link.tn3270e))) return;
      lacksScreen = false;
    } else if (message.kind === 'text' && hasGap && from === 'terminal') return;
    const step = { ...message, from, time: block.time, isState };
    steps.push(step);
    if (message.kind === 'command' || message.kind === 'subnegotiation') negotiator.play(step);
  };
  const parserOf = (from: Sender): TelnetParser =>
    new TelnetParser(
      messageHandler(
        () => link.expectsRecords(),
        (message) => take(from, message),
      ),
    );
  const parsers = { host: parserOf('host'), terminal: parserOf('terminal') };

  for (const message of lostNegotiation(fromHost, received)) {
    take('host', message, true);
    hasGap = lacksScreen = true;
  }
  for (block of blocks) {
    if (block.followsGap) {
      parsers[block.from] = parserOf(block.from);
      hasGap = lacksScreen = lacksStart[block.from] = true;
    }
    parsers[block.from].push(fromHex(block.hex));
  }
  const { inRecord, unfinishedRecord } = parsers.host;
  if (inRecord) take('host', { kind: 'unfinished', data: unfinishedRecord });
  return { terminal, steps, hasGap, isPrinter: sent.includes(PRINTER) };
}
