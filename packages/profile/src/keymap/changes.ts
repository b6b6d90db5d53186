import { KEYS } from '@greenroom/tn3270';
import { COMMANDS } from './commands.ts';
import { DEFAULT_KEYMAP } from './keymap.ts';
import type { Action, Keymap } from './keymap.ts';

export const ACTIONS: readonly Action[] = [...KEYS, ...COMMANDS, 'Leave'];

/** The action of this name, in any case. */
export const actionNamed = (name: string): Action | undefined =>
  ACTIONS.find((action) => action.toLowerCase() === name.toLowerCase());

/** Null takes a default binding away. */
export type Changes = Readonly<Record<string, Action | null>>;

/** The changed chords come first, so that they are the ones that the keypad shows. */
export function withChanges(changes: Changes): Keymap {
  const entries = Object.entries({ ...changes, ...DEFAULT_KEYMAP, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, Action] => ACTIONS.includes(entry[1]!)));
}

export function changesOf(keymap: Keymap): Changes {
  const chords = Object.keys({ ...keymap, ...DEFAULT_KEYMAP });
  return Object.fromEntries(
    chords.filter((chord) => keymap[chord] !== DEFAULT_KEYMAP[chord]).map((chord) => [chord, keymap[chord] ?? null]),
  );
}
