/** What the last batch saved. The browser tab keeps it, so that "Put back" outlasts a reload. */
import type { ChangeRequest } from '@greenroom/script/multichange';
import { tabStore } from '../../data/storage.ts';
import type { Saved } from './originals.ts';

const VERSION = 1;

/** By the key of the script that was chosen. */
type Saves = Record<string, Saved | undefined>;

const itemName = (): string => `greenroom.multichange-saves:${location.pathname}`;

export function keepSaves(requests: readonly ChangeRequest[], saves: Saves): void {
  // If storage is full, an earlier list must not stay in the place of this one.
  if (!tabStore.write(itemName(), { version: VERSION, requests, saves })) tabStore.write(itemName());
}

/** Empty if the last batch had other requests. */
export function savesOf(requests: readonly ChangeRequest[]): Saves {
  const kept = tabStore.read(itemName());
  const isSame = kept.version === VERSION && JSON.stringify(kept.requests) === JSON.stringify(requests);
  return isSame ? { ...(kept.saves as Saves) } : {};
}
