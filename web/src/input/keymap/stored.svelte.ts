import { browserStore } from '../../data/storage.ts';
import { bindingOf, DEFAULT_KEYMAP } from './keymap.ts';
import type { Keymap } from './keymap.ts';
import { changesOf, withChanges } from '@greenroom/profile/keymap';
import type { Changes } from '@greenroom/profile/keymap';

const STORAGE_KEY = 'greenroom.keymap';
const VERSION = 1;

function read(): Keymap {
  const { version, changes } = browserStore.read(STORAGE_KEY);
  const keymap = withChanges(version === VERSION ? (changes as Changes) : {});
  return bindingOf(keymap, 'Leave') ? keymap : DEFAULT_KEYMAP;
}

let current = $state.raw(read());
addEventListener('storage', ({ key }) => key === STORAGE_KEY && (current = read()));

/** The user's keymap. All terminals in a browser share it, since they share the keyboard. */
export const storedKeymap = (): Keymap => current;

/** Only the changes are stored, so that a later release's new commands get their keys. False if storage refused. */
export function storeKeymap(keymap: Keymap): boolean {
  const changes = changesOf(keymap);
  current = withChanges(changes);
  return browserStore.write(STORAGE_KEY, { version: VERSION, changes });
}
