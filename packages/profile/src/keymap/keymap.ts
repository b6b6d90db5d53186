import type { Key } from '@greenroom/tn3270';
import type { Command } from './commands.ts';

/** 'Leave' passes the next Tab to the browser, so that keyboard users can leave the terminal. */
export type Action = Key | Command | 'Leave';

/**
 * Chords and what they do. A chord is Ctrl, Alt, Shift and Meta, in that order, then the `KeyboardEvent.code` of a
 * physical key, joined by `+`. A modifier's own code, such as `ControlRight`, is a tap on it alone.
 * The keypad shows the first chord of each action.
 */
export type Keymap = Readonly<Record<string, Action>>;

const FUNCTION_KEYS = Array.from({ length: 12 }, (_, index) => index + 1).flatMap((number) => [
  [`F${number}`, `PF${number}`],
  [`Shift+F${number}`, `PF${number + 12}`],
  [`F${number + 12}`, `PF${number + 12}`],
]);

export const DEFAULT_KEYMAP: Keymap = {
  ...Object.fromEntries(FUNCTION_KEYS),
  PageUp: 'PF7',
  PageDown: 'PF8',
  Enter: 'Enter',
  ControlRight: 'Enter',
  NumpadEnter: 'Enter',
  'Alt+Digit1': 'PA1',
  'Alt+Digit2': 'PA2',
  'Alt+Digit3': 'PA3',
  'Alt+KeyC': 'Clear',
  Pause: 'Clear',
  'Alt+KeyA': 'Attn',
  'Alt+KeyS': 'SysReq',
  'Alt+KeyL': 'CursorSelect',
  Escape: 'Reset',
  'Alt+KeyR': 'Reset',

  Tab: 'Tab',
  'Shift+Tab': 'BackTab',
  Home: 'Home',
  End: 'FieldEnd',
  'Shift+Enter': 'Newline',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  'Ctrl+ArrowLeft': 'PreviousWord',
  'Ctrl+ArrowRight': 'NextWord',
  // macOS reserves Ctrl with an arrow. Elsewhere, these would be the browser's Back and Forward, and end the session.
  'Alt+ArrowLeft': 'PreviousWord',
  'Alt+ArrowRight': 'NextWord',

  Insert: 'Insert',
  'Alt+KeyI': 'Insert',
  Backspace: 'Erase',
  // Shift is often still down from the capital that is being corrected.
  'Shift+Backspace': 'Erase',
  Delete: 'Delete',
  'Alt+KeyK': 'EraseEOF',
  'Shift+End': 'EraseEOF',
  'Alt+KeyX': 'EraseInput',
  'Ctrl+Backspace': 'DeleteField',
  'Alt+KeyP': 'Dup',
  'Alt+KeyM': 'FieldMark',

  'Ctrl+KeyC': 'Copy',
  'Meta+KeyC': 'Copy',
  'Ctrl+Insert': 'Copy',
  'Ctrl+Shift+KeyC': 'CopyAppend',
  'Alt+KeyT': 'CopyTable',
  'Ctrl+KeyX': 'Cut',
  'Meta+KeyX': 'Cut',
  'Ctrl+KeyA': 'SelectAll',
  'Meta+KeyA': 'SelectAll',
  'Shift+ArrowLeft': 'SelectLeft',
  'Shift+ArrowRight': 'SelectRight',
  'Shift+ArrowUp': 'SelectUp',
  'Shift+ArrowDown': 'SelectDown',
  'Shift+PageUp': 'ScrollBack',
  'Shift+PageDown': 'ScrollForward',
  'Alt+Equal': 'FontLarger',
  'Alt+Minus': 'FontSmaller',
  'Alt+Digit0': 'FontFit',
  'Alt+Enter': 'FullScreen',
  'Alt+PageDown': 'NextTab',
  'Alt+PageUp': 'PreviousTab',
  'Ctrl+KeyP': 'PrintScreen',
  'Meta+KeyP': 'PrintScreen',
  'Ctrl+Home': 'RuleLine',
  'Alt+KeyV': 'ReadScreen',

  'Ctrl+KeyM': 'Leave',
};

const KEY_CAPS: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Backspace: 'Bksp',
  Escape: 'Esc',
  Equal: '=',
  Minus: '-',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
};

/** A chord as key caps spell it, such as `Alt+1` or `Right Ctrl`. */
export function capsOf(chord: string): string {
  return chord
    .replace(/\w+$/, (code) => KEY_CAPS[code] ?? code.replace(/^(Key|Digit)/, '').replace('Numpad', 'Num '))
    .replace(/(Control|Alt|Shift|Meta)(Left|Right)$/, '$2 $1')
    .replace('Control', 'Ctrl');
}

/** The first chord of an action, as key caps spell it. */
export function bindingOf(keymap: Keymap, action: Action): string | undefined {
  const chord = Object.keys(keymap).find((candidate) => keymap[candidate] === action);
  return chord && capsOf(chord);
}
