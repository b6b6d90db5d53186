/** Finds the keymap's chord in a keyboard event. */
export { bindingOf, capsOf, DEFAULT_KEYMAP } from '@greenroom/profile/keymap';
export type { Action, Keymap } from '@greenroom/profile/keymap';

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
