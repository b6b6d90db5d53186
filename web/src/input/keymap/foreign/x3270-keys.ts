import { keyNamed } from '@greenroom/profile/chords';
import { NO_SUCH_KEY, PAD_IS_CURSOR_KEYS } from './binding.ts';

export interface Dialect {
  /** c3270 gets characters from a terminal, to which Return is Ctrl+M. */
  readonly isCurses: boolean;
  /** X's Meta is the Command key of a Mac, and Alt elsewhere. */
  readonly onMac: boolean;
}

const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split('>') as [string, string]);

/** The names of X, curses and Windows that are not Greenroom's too, in lower case. Symbols are where the US has them. */
const NAMES = new Map(
  pairs(`prior>PageUp next>PageDown page_up>PageUp page_down>PageDown ppage>PageUp npage>PageDown ic>Insert dc>Delete
    back>Backspace u+007f>Backspace 0x7f>Backspace btab>Shift+Tab iso_left_tab>Shift+Tab break>Ctrl+Pause
    print>PrintScreen snapshot>PrintScreen scroll_lock>ScrollLock scroll>ScrollLock num_lock>NumLock menu>ContextMenu
    apps>ContextMenu control_l>ControlLeft control_r>ControlRight shift_l>ShiftLeft shift_r>ShiftRight alt_l>AltLeft
    alt_r>AltRight lmenu>AltLeft rmenu>AltRight meta_l>MetaLeft meta_r>MetaRight super_l>MetaLeft super_r>MetaRight
    lwin>MetaLeft rwin>MetaRight add>NumpadAdd subtract>NumpadSubtract multiply>NumpadMultiply divide>NumpadDivide
    decimal>NumpadDecimal separator>NumpadComma kp_separator>NumpadComma grave>Backquote \`>Backquote ->Minus =>Equal
    [>BracketLeft ]>BracketRight \\>Backslash ;>Semicolon apostrophe>Quote '>Quote ,>Comma .>Period />Slash`),
);
const CURSES_CHORDS = new Map(pairs('ctrl+m>Enter ctrl+i>Tab ctrl+h>Backspace ctrl+[>Escape enter>NumpadEnter'));
const PAD_CURSOR_KEY = /^KP_(Home|End|Up|Down|Left|Right|Prior|Next|Page_Up|Page_Down|Insert|Delete|Begin)$/i;
const MODIFIER = /[~@]?(?:(?:Left|Right)?(?:Ctrl|Alt)|Shift|Meta|Enhanced|None|[^\s!:]+)/gi;

function modifierOf(word: string, { onMac }: Dialect): string {
  if (/^meta$/i.test(word)) return onMac ? 'Meta' : 'Alt';
  if (/^mod1$/i.test(word)) return 'Alt';
  if (/^(super|mod4)$/i.test(word)) return 'Meta';
  const name = ['Ctrl', 'Alt', 'Shift'].find((known) => known.toLowerCase() === word.replace(/^(left|right)/, ''));
  if (!name) throw new RangeError('A chord can have only Ctrl, Alt, Shift and Meta.');
  return name;
}

function keyOf(name: string, modifiers: readonly string[]): string {
  if (PAD_CURSOR_KEY.test(name)) throw new RangeError(PAD_IS_CURSOR_KEYS);
  // wc3270 tells two keys of one name apart by a modifier.
  if (/^(return|enter)$/.test(name) && modifiers.includes('enhanced')) return 'NumpadEnter';
  const side = modifiers.find((word) => word === `left${name}` || word === `right${name}`);
  if (side) return `${name === 'ctrl' ? 'Control' : 'Alt'}${side.startsWith('left') ? 'Left' : 'Right'}`;
  const key = NAMES.get(name) ?? keyNamed(name.replace(/^kp_/, 'numpad'));
  if (!key || /^(Ctrl|Alt|Shift|Meta)$/.test(key)) throw new RangeError(NO_SUCH_KEY);
  return key;
}

/** The chord for the left side of a binding, such as `Ctrl<Key>Prior`. Throws a RangeError that says why there is none. */
export function chordFor(event: string, dialect: Dialect): string {
  const [, before, type, detail] = /^([^<]*)<(\w+)>(.*)$/s.exec(event) ?? [];
  if (!/^Key/.test(type ?? '')) throw new RangeError('Only keys can be bound, and not the mouse.');
  if (/<Key/.test(detail)) throw new RangeError('A binding is one chord, and not keys in a row.');
  const name = detail.trim().toLowerCase();
  // A modifier after ~ must be up, as all that a chord does not name must be.
  const modifiers = (before.toLowerCase().match(MODIFIER) ?? []).filter((word) => !/^(~|none$)/.test(word));
  const key = keyOf(name, modifiers);
  if (/^(Control|Alt|Shift|Meta)(Left|Right)$/.test(key) && modifiers.length <= 1) {
    const isOwn = (word: string): boolean => key.replace('Control', 'Ctrl').startsWith(modifierOf(word, dialect));
    if (modifiers.every(isOwn)) return key;
  }
  if (/^Key(Release|Up)$/.test(type))
    throw new RangeError('A key acts when it is pressed, and not when it is released.');
  const held = modifiers.filter((word) => word !== 'enhanced').map((word) => modifierOf(word, dialect));
  // After a colon, X tells a capital from its small letter.
  if (before.includes(':') && /^[A-Z]$/.test(detail.trim())) held.push('Shift');
  const asCharacter = dialect.isCurses && CURSES_CHORDS.get([...held, name].join('+').toLowerCase());
  return asCharacter || [...held, key].join('+');
}
