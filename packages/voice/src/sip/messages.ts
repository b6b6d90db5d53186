import { LoggerFactory, Parser } from 'sip.js/lib/core/index.js';
import type { IncomingRequestMessage, IncomingResponseMessage } from 'sip.js/lib/core/index.js';

export type Message = IncomingRequestMessage | IncomingResponseMessage;

/** The stack would print whole messages to the console. */
export const silentLog = new LoggerFactory();
silentLog.builtinEnabled = false;

/** A challenge's header, with any lines that continue it. */
const CHALLENGE = /\r\n(?:www|proxy)-authenticate[ \t]*:.*(?:\r\n[ \t].*)*/gi;
const ALGORITHM = /[\s,]algorithm\s*=\s*"?([\w-]+)/i;

/** A PBX may send one challenge for each algorithm (RFC 8760). The stack keeps only the last, and knows only MD5. */
const withMd5ChallengesOnly = (text: string): string =>
  text.replace(CHALLENGE, (header) => ((ALGORITHM.exec(header)?.[1] ?? 'MD5').toUpperCase() === 'MD5' ? header : ''));

/** Undefined for what is not SIP, or lacks a header that the stack relies on. */
export function parseMessage(text: string): Message | undefined {
  try {
    const message = Parser.parseMessage(withMd5ChallengesOnly(text), silentLog.getLogger('parser'));
    return ['via', 'from', 'to', 'call-id', 'cseq'].every((name) => message?.hasHeader(name)) ? message : undefined;
  } catch {
    return undefined;
  }
}

const LARGEST_MESSAGE = 65_535;
const BLANK_LINE = '\r\n\r\n';

/** Cuts a stream into messages by their Content-Length (RFC 3261, section 18.3). It throws on one that is too large. */
export function createSplitter(): (chunk: Buffer) => string[] {
  let pending = Buffer.alloc(0);
  return (chunk) => {
    const messages: string[] = [];
    pending = Buffer.concat([pending, chunk]);
    for (;;) {
      // Empty lines between messages keep a connection alive.
      while (pending[0] === 0x0d || pending[0] === 0x0a) pending = pending.subarray(1);
      const headEnd = pending.indexOf(BLANK_LINE);
      const head = pending.toString('latin1', 0, Math.max(headEnd, 0));
      const bodyBytes = Number(/^(?:content-length|l)[ \t]*:\s*(\d+)/im.exec(head)?.[1] ?? 0);
      const size = headEnd < 0 ? pending.length : headEnd + BLANK_LINE.length + bodyBytes;
      if (size > LARGEST_MESSAGE) throw new Error('The PBX sent more than 64 KB as one SIP message.');
      if (headEnd < 0 || pending.length < size) return messages;
      messages.push(pending.toString('utf8', 0, size));
      pending = pending.subarray(size);
    }
  };
}
