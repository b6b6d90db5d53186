import { asciiBytes, DO, TelnetOption, TerminalTypeVerb, Tn3270eWord as Word, WILL } from '@greenroom/tn3270/wire';
import type { Message } from './message.ts';

const { binary, endOfRecord, terminalType, tn3270e } = TelnetOption;

export const command = (verb: number, option: number): Message => ({
  kind: 'command',
  data: Uint8Array.of(verb, option),
});

const subnegotiation = (...data: number[]): Message => ({ kind: 'subnegotiation', data: Uint8Array.from(data) });

/** What a host says to bring a terminal into plain TN3270 (RFC 1576). */
export const PLAIN_NEGOTIATION: readonly Message[] = [
  command(DO, terminalType),
  subnegotiation(terminalType, TerminalTypeVerb.send),
  ...[endOfRecord, binary].flatMap((option) => [command(DO, option), command(WILL, option)]),
];

/** What a host says to bring a terminal into TN3270E (RFC 2355). */
export function extendedNegotiation(
  deviceType: string,
  lu: string | undefined,
  functions: readonly number[],
): Message[] {
  const connect = lu ? [Word.connect, ...asciiBytes(lu)] : [];
  return [
    command(DO, tn3270e),
    subnegotiation(tn3270e, Word.send, Word.deviceType),
    subnegotiation(tn3270e, Word.deviceType, Word.is, ...asciiBytes(deviceType), ...connect),
    subnegotiation(tn3270e, Word.functions, Word.is, ...functions),
  ];
}
