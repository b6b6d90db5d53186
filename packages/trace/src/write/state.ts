/**
 * The state of a connection, as the bytes that would bring a new terminal to it. x3270 starts a trace in mid-session in
 * the same way, so its tools can play ours.
 */
import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { CODE, FIELD, REPORTED_ATTRIBUTES, ScreenBuffer } from '@greenroom/tn3270/internal';
import type { EngineSession } from '@greenroom/tn3270/internal';
import { FieldId, MIXED_INPUT, partScreen, readBuffer } from '@greenroom/tn3270/tracing';
import type { Link } from '@greenroom/tn3270/tracing';
import { AttributeType, asciiBytes, Command, DataType, Ebcdic, encodeAddress } from '@greenroom/tn3270/wire';
import { Order, ReplyModeCode, RequestFlag, TelnetOption, toGraphic, Wcc, WILL } from '@greenroom/tn3270/wire';
import { byteLines } from '../byte-lines.ts';
import { fromHex } from '../hex.ts';
import { wireBytes } from '../message.ts';
import type { Message } from '../message.ts';
import { command, extendedNegotiation, PLAIN_NEGOTIATION } from '../negotiation.ts';
import { findSecrets } from '../secrets.ts';

/** A BIND for LU type 2, up to its screen sizes. */
const BIND_START = fromHex('31010303b1903080000087f88700028000000000');
const BOTH_SIZES = 0x7f;
/** Any other control in a cell could read as an order. */
const PLAIN_CONTROLS: number[] = [Ebcdic.null, Ebcdic.shiftOut, Ebcdic.shiftIn, Ebcdic.dup, Ebcdic.fieldMark];

function record(link: Link, type: number, data: readonly number[]): Message {
  const header = link.tn3270e ? [type, type === DataType.data3270 ? RequestFlag.sendData : 0, 0, 0, 0] : [];
  return { kind: 'record', data: Uint8Array.from([...header, ...data]) };
}

function bindImage({ device }: EngineSession, application = ''): number[] {
  const { defaultSize, alternateSize } = device.save();
  const sizes = [defaultSize.rows, defaultSize.columns, alternateSize.rows, alternateSize.columns];
  // A BIND has one byte for each number. Code 3 leaves a larger size to the terminal.
  const sizeCode = sizes.every((size) => size <= 0xff) ? BOTH_SIZES : 0x03;
  const name = Array.from(application, (character) => DEFAULT_CODE_PAGE.encode(character) ?? Ebcdic.space);
  return [...BIND_START, ...sizes, sizeCode, 0, 0, name.length, ...name, 0];
}

function negotiated(session: EngineSession, link: Link): Message[] {
  const { functions, lu, hostEchoes } = link.negotiation;
  const messages = hostEchoes ? [command(WILL, TelnetOption.echo)] : [];
  if (functions) messages.push(...extendedNegotiation(session.identity.terminalType, lu, functions));
  else if (link.expectsRecords()) messages.push(...PLAIN_NEGOTIATION);
  if (link.bind) messages.push(record(link, DataType.bindImage, bindImage(session, link.bind.application)));
  return messages;
}

function withoutHiddenText({ device, mode }: EngineSession, secrets: readonly string[]): ScreenBuffer {
  const source = device.screen;
  const { cells, cursor } = partScreen(source);
  const screen = new ScreenBuffer(source, source);
  screen.cells.set(cells);
  screen.cursor = cursor;
  const decode = mode === 'line' ? String.fromCharCode : device.profile.codePage.decode;
  const codes = cells.map((_, address) => screen.code(address));
  for (const [start, end] of findSecrets(codes, decode, secrets)) {
    for (let address = start; address < end; address++) if (!screen.isField(address)) screen.put(address, Ebcdic.null);
  }
  return screen;
}

function write3270({ device, keyboard }: EngineSession, screen: ScreenBuffer): number[] {
  const { defaultSize } = device.save();
  const isDefault = screen.rows === defaultSize.rows && screen.columns === defaultSize.columns;
  const goTo = (address: number): number[] => [Order.setBufferAddress, ...encodeAddress(address, screen.cells.length)];
  const mixedInput: number[] = [];
  screen.cells.forEach((cell, address) => {
    const code = cell & CODE;
    if (!(cell & FIELD)) {
      if (code < Ebcdic.space && !PLAIN_CONTROLS.includes(code)) screen.put(address, Ebcdic.space);
    } else if (cell & MIXED_INPUT)
      mixedInput.push(...goTo(address), Order.modifyField, 1, AttributeType.inputControl, 1);
  });
  // After its AID and cursor, the answer to Read Buffer is made of the same orders as a write.
  const orders = readBuffer(screen, { code: ReplyModeCode.character, attributeTypes: REPORTED_ATTRIBUTES }, 0).slice(3);
  return [
    isDefault ? Command.eraseWrite : Command.eraseWriteAlternate,
    toGraphic(keyboard.lock.waitsForHost ? 0 : Wcc.restoreKeyboard),
    ...orders,
    ...mixedInput,
    ...goTo(screen.cursor),
    Order.insertCursor,
  ];
}

function lineText({ cells, columns, rows, cursor }: ScreenBuffer): number[] {
  const goTo = (address: number): number[] =>
    asciiBytes(`\x1b[${Math.floor(address / columns) + 1};${(address % columns) + 1}H`);
  const lines = Array.from({ length: rows }, (_, row) => {
    const line = Array.from(cells.subarray(row * columns, (row + 1) * columns), (cell) => cell & CODE);
    const text = line.slice(0, line.findLastIndex(Boolean) + 1).map((code) => code || 0x20);
    return text.length > 0 ? [...goTo(row * columns), ...text] : [];
  });
  return [...lines.flat(), ...goTo(cursor)];
}

function screenContents(session: EngineSession, link: Link, screen: ScreenBuffer): Message[] {
  if (link.mode === 'line') {
    const text = lineText(screen);
    return [link.tn3270e ? record(link, DataType.nvt, text) : { kind: 'text', data: Uint8Array.from(text) }];
  }
  if (link.mode === 'sscp-lu') {
    // What follows the host's text is being typed, and comes with the next Enter.
    const text = screen.cells.subarray(0, session.sscpScreen.save().inputStart);
    return [
      record(
        link,
        DataType.sscpLu,
        Array.from(text, (cell) => cell & CODE),
      ),
    ];
  }
  if (link.mode !== '3270') return [];
  const { code, attributeTypes: types } = session.device.replyMode;
  const replyMode = [Command.writeStructuredField, 0, 5 + types.length, FieldId.setReplyMode, 0, code, ...types];
  const records = [write3270(session, screen), ...(code === ReplyModeCode.field ? [] : [replyMode])];
  return records.map((data) => record(link, DataType.data3270, data));
}

/** Empty where nothing is connected. */
export function stateLines(session: EngineSession, secrets: readonly string[]): string {
  const { link } = session;
  if (!link) return '';
  const section = (title: string, messages: Message[]): string =>
    messages.length > 0
      ? ` ${title}:\n${messages.map((message) => byteLines('host', wireBytes(message))).join('')}`
      : '';
  return (
    section('TELNET state', negotiated(session, link)) +
    section('Screen contents', screenContents(session, link, withoutHiddenText(session, secrets)))
  );
}
