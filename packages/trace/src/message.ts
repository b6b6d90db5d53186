import { escapeData, frameRecord, frameSubnegotiation, IAC } from '@greenroom/tn3270/wire';
import type { TelnetHandler } from '@greenroom/tn3270/wire';

export type Sender = 'host' | 'terminal';

/** One whole piece of a Telnet stream, however it was cut on its way. */
export interface Message {
  /** An 'unfinished' one is the start of a record that never ended, or that was too long to keep. */
  readonly kind: 'record' | 'unfinished' | 'text' | 'command' | 'subnegotiation';
  /** Without the Telnet framing, and with no IAC doubled. A subnegotiation starts with its option. */
  readonly data: Uint8Array;
}

export function wireBytes({ kind, data }: Message): Uint8Array {
  if (kind === 'record') return frameRecord(data);
  if (kind === 'command') return Uint8Array.of(IAC, ...data);
  return kind === 'subnegotiation' ? frameSubnegotiation(data[0], data.subarray(1)) : escapeData(data);
}

/** A handler for `TelnetParser` that gives `take` a copy of each message. */
export function messageHandler(expectsRecords: () => boolean, take: (message: Message) => void): TelnetHandler {
  // The `slice` of Node's Buffer would not copy.
  const copy = (bytes: Uint8Array, start: number, end: number): Uint8Array =>
    new Uint8Array(bytes.subarray(start, end));
  return {
    expectsRecords,
    record: (bytes, start, end, truncated) =>
      take({ kind: truncated ? 'unfinished' : 'record', data: copy(bytes, start, end) }),
    text: (bytes, start, end) => take({ kind: 'text', data: copy(bytes, start, end) }),
    negotiate: (verb, option) => take({ kind: 'command', data: Uint8Array.of(verb, option) }),
    subnegotiate: (option, data) => take({ kind: 'subnegotiation', data: Uint8Array.of(option, ...data) }),
    command: (code) => take({ kind: 'command', data: Uint8Array.of(code) }),
  };
}
