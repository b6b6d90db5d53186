import type { AidKey } from '@greenroom/tn3270';
import { AID_CODES, decodeAddress, Order } from '@greenroom/tn3270/wire';
import { decodeText } from '../server/ebcdic.ts';

/** What a terminal sends when a key is pressed. Addresses are buffer addresses, from 0. */
export interface Inbound {
  /** Undefined for an AID that is none of the usual keys. */
  readonly key?: AidKey;
  /** Undefined for Clear and the PA keys, which send nothing but their AID. */
  readonly cursor?: number;
  /** The text of each modified field, by the address of its first character. */
  readonly fields: ReadonlyMap<number, string>;
}

const KEYS = new Map(Object.entries(AID_CODES).map(([key, code]) => [code as number, key as AidKey]));

export function parseInbound(record: Uint8Array): Inbound {
  const key = KEYS.get(record[0]);
  const fields = new Map<number, string>();
  if (!key || record.length < 3) return { key, fields };
  let start = record.indexOf(Order.setBufferAddress, 3);
  while (start >= 0 && start + 3 <= record.length) {
    const next = record.indexOf(Order.setBufferAddress, start + 3);
    const text = decodeText(record.subarray(start + 3, next < 0 ? record.length : next));
    fields.set(decodeAddress(record[start + 1], record[start + 2]), text);
    start = next;
  }
  return { key, cursor: decodeAddress(record[1], record[2]), fields };
}
