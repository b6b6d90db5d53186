export { actionNamed, ACTIONS, changesOf, withChanges } from './changes.ts';
export type { Changes } from './changes.ts';
export { COMMANDS } from './commands.ts';
export type { Command } from './commands.ts';
export { bindingOf, capsOf, DEFAULT_KEYMAP } from './keymap.ts';
export type { Action, Keymap } from './keymap.ts';
