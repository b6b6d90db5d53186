import type { GatewayConnection, ResumedMessage, ResumePoint } from '@greenroom/gateway-client';
import type { HostKey, Terminal } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import type { TransferStage } from '@greenroom/tn3270/transfer';
import { tabStore } from '../../data/storage.ts';
import { Problem } from '../../ui/problem.ts';

/** What a browser tab keeps of a terminal during a reload. */
export interface StoredTerminal {
  readonly bookmark: ResumePoint;
  readonly state: string;
  /** The hidden state at the gateway starts with this too, so that one from an earlier reload is never used. */
  readonly stamp: string;
  /** A key that waited for the network, and that the reload has dropped. */
  readonly unsentKey?: HostKey;
  /** A file transfer, which the reload has ended. */
  readonly transfer?: TransferStage;
}

const itemName = (storageKey: string): string => `greenroom.terminal.v1.${storageKey}`;

/** Nothing is stored while a page is open, so a duplicate of its browser tab starts a connection of its own. */
export function storeForReload(storageKey: string, stored?: StoredTerminal): void {
  tabStore.write(itemName(storageKey), stored);
}

export const isStored = (storageKey: string): boolean => tabStore.readText(itemName(storageKey)) !== undefined;

export function takeStored(storageKey: string): StoredTerminal | undefined {
  const stored: Partial<StoredTerminal> = tabStore.read(itemName(storageKey));
  storeForReload(storageKey);
  return stored.bookmark?.terms ? (stored as StoredTerminal) : undefined;
}

/** The host's hidden text may be a password, so it is kept in the gateway's memory and not in the browser's storage. */
export function saveForReload(terminal: Terminal, gateway: GatewayConnection): StoredTerminal | undefined {
  const { state, hostText } = terminal.save();
  const stamp = `${Date.now()} `;
  const bookmark = gateway.leave(hostText && stamp + hostText);
  const { delivery, device } = sessionOf(terminal);
  const unsentKey = delivery.waitingKey?.isSent ? undefined : delivery.waitingKey?.key;
  return bookmark && { bookmark, state, stamp, unsentKey, transfer: device.transfer?.stage };
}

/** Gives what the operator needs to know, if anything. Throws where the terminal cannot be as it was. */
export function restoreAfterReload(
  terminal: Terminal,
  gateway: GatewayConnection,
  { bookmark, state, stamp, unsentKey, transfer }: StoredTerminal,
  { parcel: hiddenState, received }: ResumedMessage,
): Problem | undefined {
  const hostText = hiddenState?.startsWith(stamp) ? hiddenState.slice(stamp.length) : undefined;
  const mustRetype = terminal.restore({ state, hostText }, gateway);
  if (transfer) {
    // If this does not load, the operator can still end the host's program with PF2.
    import('@greenroom/tn3270/abandoned-transfer').then(
      ({ abortLateFrames }) => abortLateFrames(sessionOf(terminal), transfer),
      () => undefined,
    );
    return new Problem('The reload ended a file transfer', 'Start it again. The host may hold a part of a sent file.');
  }
  if (received < bookmark.sent) {
    return new Problem('Your last input did not reach the host', 'Press Reset, check the screen, and send it again.');
  }
  if (unsentKey) return new Problem(`${unsentKey} was not sent`, 'Check the screen, and press it again.');
  // While the host has the keyboard, the field has gone to it and a new screen is on its way.
  if (!mustRetype || terminal.status.lock) return undefined;
  return new Problem('Type the hidden field again', 'What you type there is never stored, so the reload emptied it.');
}
