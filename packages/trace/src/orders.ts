import { isHidden } from '@greenroom/tn3270/internal';
import { CHANNEL_COMMANDS } from '@greenroom/tn3270/tracing';
import { AttributeType, Command, Ebcdic, Order } from '@greenroom/tn3270/wire';

/** In place of an order's code, for a run of graphics. */
export const TEXT = -1;

/** One order, one control character or one run of text, by its place in a record. */
export interface Token {
  readonly code: number;
  readonly start: number;
  readonly end: number;
  /** The record ends before the order does. */
  readonly isCut: boolean;
}

/** The same code for a command, whether it came in its SNA form or its channel form. */
export const commandOf = (byte: number): number => CHANNEL_COMMANDS[byte] ?? byte;

export const erases = (command: number): boolean =>
  command === Command.eraseWrite || command === Command.eraseWriteAlternate;

function orderLength(bytes: Uint8Array, start: number, repeatsPair: (start: number) => boolean): number {
  switch (bytes[start]) {
    case Order.startField:
    case Order.graphicEscape:
      return 2;
    case Order.setBufferAddress:
    case Order.eraseUnprotectedToAddress:
    case Order.setAttribute:
      return 3;
    case Order.repeatToAddress:
      return bytes[start + 3] === Order.graphicEscape || repeatsPair(start) ? 5 : 4;
    case Order.startFieldExtended:
    case Order.modifyField:
      return 2 + 2 * (bytes[start + 1] ?? 0);
    default:
      return 1;
  }
}

/**
 * Splits the orders and text of a record, and goes on where the engine would stop at a fault. Only the screen can
 * tell whether a Repeat to Address has a double-byte character, so `repeatsPair` is asked.
 */
export function tokensOf(
  bytes: Uint8Array,
  from: number,
  to: number,
  repeatsPair: (start: number) => boolean = () => false,
): Token[] {
  const tokens: Token[] = [];
  for (let start = from, end; start < to; start = end) {
    const isText = bytes[start] >= Ebcdic.space;
    end = start + (isText ? 1 : orderLength(bytes, start, repeatsPair));
    while (isText && end < to && bytes[end] >= Ebcdic.space) end++;
    tokens.push({ code: isText ? TEXT : bytes[start], start, end: Math.min(end, to), isCut: end > to });
  }
  return tokens;
}

/** The attributes that an order sets, as types and values. */
export function attributesOf(bytes: Uint8Array, { code, start, end, isCut }: Token): [type: number, value: number][] {
  if (isCut) return [];
  if (code === Order.startField) return [[AttributeType.field, bytes[start + 1]]];
  if (code === Order.setAttribute) return [[bytes[start + 1], bytes[start + 2]]];
  if (code !== Order.startFieldExtended && code !== Order.modifyField) return [];
  const pairs: [number, number][] = [];
  for (let index = start + 2; index < end; index += 2) pairs.push([bytes[index], bytes[index + 1]]);
  return pairs;
}

export const startsField = ({ code }: Token): boolean => code === Order.startField || code === Order.startFieldExtended;

export const hidesField = (bytes: Uint8Array, token: Token): boolean =>
  attributesOf(bytes, token).some(([type, value]) => type === AttributeType.field && isHidden(value));
