import { EOR, IAC, SB, SE } from './codes.ts';

/** Doubles each IAC of `data`, and puts `before` and `after` around it as they are. */
export function escapeData(data: Iterable<number>, before: number[] = [], after: number[] = []): Uint8Array {
  const bytes = [...before];
  for (const byte of data) {
    bytes.push(byte);
    if (byte === IAC) bytes.push(IAC);
  }
  bytes.push(...after);
  return Uint8Array.from(bytes);
}

export function frameRecord(record: Iterable<number>): Uint8Array {
  return escapeData(record, [], [IAC, EOR]);
}

export function frameSubnegotiation(option: number, data: Iterable<number>): Uint8Array {
  return escapeData(data, [IAC, SB, option], [IAC, SE]);
}

/** Names in a negotiation are ASCII. */
export function asciiBytes(text: string): number[] {
  return Array.from(text, (character) => (character < '\x7f' ? character.charCodeAt(0) : 0x3f));
}

/** Leaves out whatever is not printable, since the result is shown and logged. */
export function asciiText(bytes: Iterable<number>): string {
  let text = '';
  for (const byte of bytes) if (byte >= 0x20 && byte < 0x7f) text += String.fromCharCode(byte);
  return text;
}
