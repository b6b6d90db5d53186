import { AID_CODES, Aid, decodeAddress, Order } from '@greenroom/tn3270/wire';
import type { HostKey } from '@greenroom/tn3270';
import { tokensOf } from './orders.ts';
import type { Token } from './orders.ts';

/** A record of screen contents that a terminal sent. */
export interface TerminalInput {
  /** Undefined where the host read the screen by itself. */
  readonly key?: HostKey;
  readonly cursor?: number;
  /** What comes before the first Set Buffer Address: a screen without fields, or the answer to Read Buffer. */
  readonly unaddressed: readonly Token[];
  /** The first token of each is its Set Buffer Address. */
  readonly fields: readonly { readonly address: number; readonly tokens: readonly Token[] }[];
}

const KEYS = new Map<number, HostKey>([
  ...Object.entries(AID_CODES).map(([key, aid]): [number, HostKey] => [aid, key as HostKey]),
  [Aid.selectorPen, 'CursorSelect'],
  [Aid.testRequest, 'SysReq'],
]);
/** A test request starts with SOH % / STX, in place of the AID and the cursor. */
const START_OF_HEADING = 0x01;

export function terminalInputOf(bytes: Uint8Array): TerminalInput {
  const isTestRequest = bytes[0] === START_OF_HEADING;
  const unaddressed: Token[] = [];
  const fields: { address: number; tokens: Token[] }[] = [];
  for (const token of tokensOf(bytes, isTestRequest ? 4 : 3, bytes.length)) {
    if (token.code === Order.setBufferAddress && !token.isCut) {
      fields.push({ address: decodeAddress(bytes[token.start + 1], bytes[token.start + 2]), tokens: [token] });
    } else (fields.at(-1)?.tokens ?? unaddressed).push(token);
  }
  const cursor = isTestRequest || bytes.length < 3 ? undefined : decodeAddress(bytes[1], bytes[2]);
  return { key: isTestRequest ? 'SysReq' : KEYS.get(bytes[0]), cursor, unaddressed, fields };
}
