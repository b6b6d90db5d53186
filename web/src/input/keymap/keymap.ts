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

type KeyStroke = Pick<KeyboardEvent, 'code' | 'key' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

export function chordOf({ code: place, key, ctrlKey, altKey, shiftKey, metaKey }: KeyStroke): string {
  // Ctrl+A is on the key that says A, wherever the layout puts it. Other alphabets use the key's position.
  const code = /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : place;
  // Soft keyboards have no physical keys, and without Num Lock the number pad is a second set of cursor keys.
  const byMeaning = code === '' || (/^Numpad(\d|Decimal)$/.test(code) && key.length > 1);
  return [ctrlKey && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', metaKey && 'Meta', byMeaning ? key : code]
    .filter(Boolean)
    .join('+');
}

/** The key code of a keystroke that an IME has taken. */
const IME_KEY = 229;
const ASCII_SYMBOL = /^[!-/:-@[-`{-~]$/;

export const isOnMac = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

/** Dead keys, IMEs, AltGr, and Option on a Mac make characters such as @ and # from keys that may also be bound. */
export function makesText(event: KeyboardEvent): boolean {
  if (event.isComposing || event.keyCode === IME_KEY || event.key === 'Dead') return true;
  if (isOnMac()) return event.altKey && ASCII_SYMBOL.test(event.key);
  return event.getModifierState('AltGraph');
}

export const isModifier = ({ key }: KeyStroke): boolean => /^(Control|Shift|Alt|AltGraph|Meta)$/.test(key);

/** Detects a modifier key that is pressed and released alone, without being part of a chord. */
export class LoneModifier {
  #code?: string;

  down(event: KeyboardEvent): void {
    const { key, code, repeat, ctrlKey, altKey, metaKey } = event;
    if (repeat && isModifier(event)) return;
    // Shift may still be down from the last capital. Windows sends AltGr as a left Ctrl and then AltGraph.
    const others = (ctrlKey && key !== 'Control') || (altKey && key !== 'Alt') || (metaKey && key !== 'Meta');
    this.#code = isModifier(event) && key !== 'AltGraph' && !others && !event.isComposing ? code : undefined;
  }

  up({ code }: KeyboardEvent): boolean {
    const wasTap = code === this.#code;
    if (wasTap) this.cancel();
    return wasTap;
  }

  cancel(): void {
    this.#code = undefined;
  }
}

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
