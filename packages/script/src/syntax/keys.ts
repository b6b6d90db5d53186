import { isAidKey, KEYS } from '@greenroom/tn3270';
import type { HostKey } from '@greenroom/tn3270';
import { BadValue, excerpt } from '../problem.ts';

/** A key as scripts and the player's status line spell it. */
export const keyName = (key: HostKey): string => key.toUpperCase();

const HOST_KEYS: HostKey[] = [...KEYS.filter(isAidKey), 'Attn', 'SysReq', 'CursorSelect'];
const KEYS_BY_NAME = new Map(HOST_KEYS.map((key) => [keyName(key), key]));

export function parseKey(value: string): HostKey {
  const name = value.trim().toUpperCase();
  const key = KEYS_BY_NAME.get(name.replace(/^(P[AF])0/, '$1'));
  if (key) return key;
  const fix = 'Use ENTER, CLEAR, PA1 to PA3, PF1 to PF24, ATTN, SYSREQ or CURSORSELECT.';
  throw new BadValue(`${excerpt(value)} is not a key.`, fix);
}
