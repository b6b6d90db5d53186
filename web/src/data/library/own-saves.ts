/** The revisions that this browser saved. Where nobody signs in, nothing else tells an author's own from a colleague's. */
import type { LibraryEntry } from '@greenroom/gateway-client';
import { browserStore } from '../storage.ts';

export type SavedWith = 'share' | 'multichange' | 'restore';

interface OwnSave extends Pick<LibraryEntry, 'updated' | 'size' | 'revision'> {
  readonly with: SavedWith;
}

const VERSION = 1;
const KEPT = 1000;

const itemName = (): string => `greenroom.own-saves:${location.pathname}`;

/** Undefined for what a later version has stored. */
function read(): (OwnSave | null)[] | undefined {
  const { version = VERSION, saves } = browserStore.read(itemName());
  if (version !== VERSION) return undefined;
  return Array.isArray(saves) ? saves : [];
}

/** The demo's name is left out, since it may hold data that is masked later. */
export function noteOwnSave({ updated, size, revision }: LibraryEntry, savedWith: SavedWith): void {
  const saves = read();
  const save = { updated, size, revision, with: savedWith };
  if (saves) browserStore.write(itemName(), { version: VERSION, saves: [...saves, save].slice(-KEPT) });
}

/** How this browser saved the revision, if it did. */
export const ownSaveOf = ({ updated, size, revision }: LibraryEntry): SavedWith | undefined =>
  read()?.find((save) => save?.updated === updated && save.size === size && save.revision === revision)?.with;
