import type { ResumedMessage } from '@greenroom/gateway-client/protocol';
import type { Terminal } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';
import type { Bookmark, Connection } from './connection.ts';

/** What a tab keeps of a terminal between one page and the next. */
export interface Parked {
  readonly bookmark: Bookmark;
  readonly state: string;
  /** Also opens the parcel, so that one from an earlier reload is never taken for it. */
  readonly stamp: string;
}

const itemName = (storageKey: string): string => `greenroom.terminal.v1.${storageKey}`;

/** Nothing is stored while a page lives, so a duplicate of its tab starts a connection of its own. */
export function store(storageKey: string, parked?: Parked): void {
  try {
    if (parked) sessionStorage.setItem(itemName(storageKey), JSON.stringify(parked));
    else sessionStorage.removeItem(itemName(storageKey));
  } catch {
    // Without storage, a reload starts a new connection.
  }
}

export function isStored(storageKey: string): boolean {
  try {
    return sessionStorage.getItem(itemName(storageKey)) !== null;
  } catch {
    return false;
  }
}

export function takeStored(storageKey: string): Parked | undefined {
  try {
    const parked = JSON.parse(sessionStorage.getItem(itemName(storageKey)) ?? '{}');
    store(storageKey);
    return parked.bookmark?.terms ? parked : undefined;
  } catch {
    return undefined;
  }
}

/** The host's hidden text may be a password, so it waits in the gateway's memory, which it came through anyway. */
export function park(terminal: Terminal, connection: Connection): Parked | undefined {
  const { state, hostText } = terminal.save();
  const stamp = `${Date.now()} `;
  const bookmark = connection.leave(hostText && stamp + hostText);
  return bookmark && { bookmark, state, stamp };
}

/** Gives what the operator needs to know, if anything. Throws where the terminal cannot be as it was. */
export function unpark(
  terminal: Terminal,
  connection: Connection,
  { bookmark, state, stamp }: Parked,
  { parcel, received }: ResumedMessage,
): Problem | undefined {
  const hostText = parcel?.startsWith(stamp) ? parcel.slice(stamp.length) : undefined;
  const mustRetype = terminal.restore({ state, hostText }, connection);
  if (received < bookmark.sent) {
    return new Problem('Your last input did not reach the host', 'Press Reset, check the screen, and send it again.');
  }
  // While the host has the keyboard, the field has gone to it and a new screen is on its way.
  if (!mustRetype || terminal.status.lock) return undefined;
  return new Problem('Type the hidden field again', 'What you type there is never stored, so the reload emptied it.');
}
