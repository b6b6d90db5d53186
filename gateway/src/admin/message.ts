import type { IncomingMessage } from 'node:http';
import { MAX_MESSAGE_LENGTH } from '@greenroom/gateway-client/admin';
import * as v from 'valibot';
import { Refused } from '../refused.ts';

/** Enough for the longest message with every character escaped. */
const MAX_BODY_BYTES = 8192;
const BODY = v.strictObject({ message: v.optional(v.string(), '') });

const tooLong = (): Refused => new Refused(413, `A message can have up to ${MAX_MESSAGE_LENGTH} characters.`);

function messageIn(body: Buffer): string {
  try {
    return v.parse(BODY, JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body))).message;
  } catch {
    throw new Refused(400, 'Send JSON in UTF-8, such as { "message": "Back at noon." }.');
  }
}

/** The text for users in a request's body. Empty where there is none. Throws `Refused`. */
export async function readMessage(request: IncomingMessage): Promise<string> {
  let body = Buffer.alloc(0);
  for await (const piece of request.iterator({ destroyOnReturn: false })) {
    body = Buffer.concat([body, piece]);
    if (body.length > MAX_BODY_BYTES) throw tooLong();
  }
  // Commands print the message, where a control character could act on the user's terminal.
  const message =
    body.length === 0
      ? ''
      : messageIn(body)
          .replace(/\r\n?/g, '\n')
          .replace(/[^\P{Cc}\n]/gu, ' ')
          .trim();
  if (message.length > MAX_MESSAGE_LENGTH) throw tooLong();
  return message;
}
