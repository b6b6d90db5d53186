import { DataType, EOR, IAC, ResponseCode, ResponseKind, ResponseWanted } from './codes.ts';
import { escapeData } from './framing.ts';

/** A whole TN3270E record, with its header (RFC 2355, section 8.1). */
export function frameMessage(type: number, data: ArrayLike<number>, sequence = 0, responseFlag = 0): Uint8Array {
  const header = [type, 0, responseFlag];
  for (const byte of [sequence >> 8, sequence & 0xff]) header.push(...(byte === IAC ? [IAC, IAC] : [byte]));
  return escapeData(data, header, [IAC, EOR]);
}

/** Each end numbers the 3270 and SCS records that it sends, where RESPONSES is agreed (section 10.4). */
export const nextSequence = (sequence: number): number => (sequence + 1) & 0x7fff;

/** The response to a record, where its flag asks for one (section 10.4.1). No code means that all went well. */
export function frameResponse(wanted: number, sequence: number, negativeCode?: number): Uint8Array | undefined {
  const failed = negativeCode !== undefined;
  if (failed ? wanted === ResponseWanted.never : wanted !== ResponseWanted.always) return undefined;
  const kind = failed ? ResponseKind.negative : ResponseKind.positive;
  return frameMessage(DataType.response, [negativeCode ?? ResponseCode.deviceEnd], sequence, kind);
}
