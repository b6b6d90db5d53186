import { EOR, IAC, SB, SE } from './codes.ts';

/** Doubles each IAC of `data`, and puts `before` and `after` around it as they are. */
export function escapeData(data: ArrayLike<number>, before: number[] = [], after: number[] = []): Uint8Array {
  let length = before.length + data.length + after.length;
  for (let index = 0; index < data.length; index++) if (data[index] === IAC) length++;
  const bytes = new Uint8Array(length);
  bytes.set(before);
  let at = before.length;
  for (let index = 0; index < data.length; index++) {
    bytes[at++] = data[index];
    if (data[index] === IAC) bytes[at++] = IAC;
  }
  bytes.set(after, at);
  return bytes;
}

export function frameRecord(record: ArrayLike<number>): Uint8Array {
  return escapeData(record, [], [IAC, EOR]);
}

export function frameSubnegotiation(option: number, data: ArrayLike<number>): Uint8Array {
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
