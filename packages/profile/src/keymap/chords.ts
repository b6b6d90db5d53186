const MODIFIERS = ['Ctrl', 'Alt', 'Shift', 'Meta'];
const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);
const words = (text: string): string[] => text.trim().split(/\s+/);

/** The keys that type a character. All these names are values of `KeyboardEvent.code`. */
const WRITING_KEYS = [
  ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `Key${letter}`),
  ...numbered('Digit', 0, 9),
  ...words(`Space Backquote Minus Equal BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash
    IntlBackslash IntlRo IntlYen`),
];
const LONE_KEYS = words('ControlLeft ControlRight AltLeft AltRight ShiftLeft ShiftRight MetaLeft MetaRight');
const CODES = [
  ...WRITING_KEYS,
  ...LONE_KEYS,
  ...numbered('F', 1, 24),
  ...numbered('Numpad', 0, 9),
  ...words(`Enter Tab Backspace Escape Insert Delete Home End PageUp PageDown ArrowUp ArrowDown ArrowLeft ArrowRight
    Pause ScrollLock PrintScreen ContextMenu Help Clear NumLock Convert NonConvert NumpadEnter NumpadAdd NumpadSubtract
    NumpadMultiply NumpadDivide NumpadDecimal NumpadComma NumpadEqual`),
];

const ALIASES = {
  control: 'Ctrl',
  option: 'Alt',
  cmd: 'Meta',
  esc: 'Escape',
  return: 'Enter',
  rightctrl: 'ControlRight',
  leftctrl: 'ControlLeft',
};
const SPELLINGS = new Map([
  ...Object.entries(ALIASES),
  ...[...MODIFIERS, ...CODES].flatMap((name) =>
    [name, name.replace(/^(Key|Digit|Arrow)/, '')].map((spelling) => [spelling.toLowerCase(), name] as const),
  ),
]);

/** The keymap's spelling of one key or modifier. */
export const keyNamed = (name: string): string | undefined => SPELLINGS.get(name.replace(/\s/g, '').toLowerCase());

/** The system acts on these before the page gets the event, and paste needs the browser's own event. */
const BROWSER_CHORDS = /^((Shift\+)?Meta\+Tab|(Ctrl|Meta)\+KeyV|Meta\+KeyQ|Alt\+(Tab|F4))$/;

/**
 * Whether a browser tab keeps this chord from the page. Chromium passes it on in an app's window and in full screen:
 * see IsReservedCommandOrKey in its browser_command_controller.cc.
 */
export const needsOwnWindow = (chord: string): boolean =>
  /^(Ctrl\+(Shift\+)?|(Shift\+)?Meta\+)(Key[NTW]|Tab|PageUp|PageDown)$/.test(chord);

/** The keymap's spelling of a chord such as `shift + ctrl + a`. Throws a RangeError that says why it cannot be bound. */
export function bindableChord(text: string): string {
  const names = text.split('+').map((part) => {
    const name = keyNamed(part);
    if (!name) throw new RangeError(`There is no key "${part.trim().slice(0, 40)}".`);
    return name;
  });
  const code = names.pop()!;
  if (!CODES.includes(code) || !names.every((name) => MODIFIERS.includes(name))) {
    throw new RangeError('A chord is any of Ctrl, Alt, Shift and Meta, and then one key.');
  }
  const held = MODIFIERS.filter((name) => names.includes(name));
  const chord = [...held, code].join('+');
  if (LONE_KEYS.includes(code) && held.length > 0) throw new RangeError(`${code} can be bound only by itself.`);
  if (WRITING_KEYS.includes(code) && held.every((name) => name === 'Shift')) {
    throw new RangeError('That key types a character. Add Ctrl or Alt to it.');
  }
  if (BROWSER_CHORDS.test(chord)) throw new RangeError('The browser reserves that chord.');
  return chord;
}
