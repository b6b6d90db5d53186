import { bindingOf, withChanges } from '@greenroom/profile/keymap';
import type { Changes, Keymap } from '@greenroom/profile/keymap';
import { own } from '../../data/own/own.svelte.ts';

function withOwnChanges(central?: Changes): Keymap {
  const changes = own.read('keymap') as Changes;
  return withChanges({ ...changes, ...central, ...changes });
}

/** The user's changes over a profile's keymap, or over Greenroom's. All terminals share them, as they do the keyboard. */
export function storedKeymap(central: Changes = {}): Keymap {
  const keymap = withOwnChanges(central);
  return bindingOf(keymap, 'Leave') ? keymap : withChanges(central);
}

/** Only the changes are stored, so that a later release's new commands get their keys. False if storage refused. */
export function storeKeymap(keymap: Keymap, central: Changes = {}): boolean {
  const [before, base] = [withOwnChanges(central), withChanges(central)];
  const changed = Object.keys({ ...keymap, ...before }).filter((chord) => keymap[chord] !== before[chord]);
  const valueOf = (chord: string): unknown => (keymap[chord] === base[chord] ? undefined : (keymap[chord] ?? null));
  return own.change('keymap', Object.fromEntries(changed.map((chord) => [chord, valueOf(chord)])));
}
