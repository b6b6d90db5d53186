import { isMoveKey } from '@greenroom/tn3270';
import { actionNamed } from '@greenroom/profile/keymap';
import { capsOf } from '../keymap.ts';
import type { Action } from '../keymap.ts';
import { lacking, NO_SUCH_KEY, NOT_UNDERSTOOD, PAD_IS_CURSOR_KEYS, PASTE, TEXT } from './binding.ts';
import type { Entry, Step } from './binding.ts';

const letters = (row: string): string => [...row].map((letter) => `Key${letter}`).join(' ');

/** PCOMM names a key by its number on IBM's 101- and 102-key keyboards. Each run is under its first number. */
const KEY_RUNS: Readonly<Record<number, string>> = {
  1: `Backquote ${[...'1234567890'].map((digit) => `Digit${digit}`).join(' ')} Minus Equal IntlYen Backspace`,
  16: `Tab ${letters('QWERTYUIOP')} BracketLeft BracketRight Backslash`,
  31: `${letters('ASDFGHJKL')} Semicolon Quote Backslash Enter`,
  44: `ShiftLeft IntlBackslash ${letters('ZXCVBNM')} Comma Period Slash IntlRo ShiftRight ControlLeft`,
  60: 'AltLeft Space AltRight',
  64: 'ControlRight',
  75: 'Insert Delete',
  79: 'ArrowLeft Home End',
  83: 'ArrowUp ArrowDown PageUp PageDown',
  89: 'ArrowRight NumLock Numpad7 Numpad4 Numpad1',
  95: 'NumpadDivide Numpad8 Numpad5 Numpad2 Numpad0 NumpadMultiply Numpad9 Numpad6 Numpad3 NumpadDecimal',
  105: 'NumpadSubtract NumpadAdd',
  108: 'NumpadEnter',
  110: 'Escape',
  112: 'F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 PrintScreen ScrollLock Pause',
};
const CODES = new Map(
  Object.entries(KEY_RUNS).flatMap(([first, run]) =>
    run.split(' ').map((code, index) => [Number(first) + index, code]),
  ),
);
const MODIFIERS: Readonly<Record<string, string>> = { C: 'Ctrl', A: 'Alt', S: 'Shift' };

/** PCOMM's names that are not Greenroom's too, without their blanks and punctuation. */
const FUNCTIONS = new Map<string, Action>(
  Object.entries({
    enterctrl: 'Enter',
    resetctrl: 'Reset',
    backspace: 'Erase',
    deletechar: 'Delete',
    inserttoggle: 'Insert',
    erasefield: 'DeleteField',
    erasefld: 'DeleteField',
    erinp: 'EraseInput',
    endfield: 'FieldEnd',
    eof: 'FieldEnd',
    tabfield: 'Tab',
    tabword: 'NextWord',
    backtabword: 'PreviousWord',
    cursel: 'CursorSelect',
    editcopy: 'Copy',
    editcopyappend: 'CopyAppend',
    editcut: 'Cut',
    markleft: 'SelectLeft',
    markright: 'SelectRight',
    markup: 'SelectUp',
    markdown: 'SelectDown',
    jumpnext: 'NextTab',
    rule: 'RuleLine',
  } as const),
);

function stepsOf(value: string): Step[] {
  if (/^(macro|script)\s/i.test(value)) return [{ kind: 'unusable', reason: 'A key cannot run a PCOMM macro.' }];
  if (/^(\[(dead|pass)\])?$/i.test(value)) return [];
  if (!/^(\[[^[\]]+\]\s*)+$/.test(value)) return [TEXT];
  return value.match(/\[[^\]]+\]/g)!.map((name) => {
    const word = name.toLowerCase().replace(/[^a-z\d]/g, '');
    return word === 'editpaste' ? PASTE : (FUNCTIONS.get(word) ?? actionNamed(word) ?? lacking(name));
  });
}

function entryOf(text: string, line: number): Entry {
  const [, prefix = '', number, value] = /^(?:([A-Z-]{1,5})-)?KEY(\d{1,3})\s*=(.*)$/is.exec(text) ?? [];
  if (!number) return { line, what: 'A line', reason: NOT_UNDERSTOOD };
  const held = [...prefix.replaceAll('-', '').toUpperCase()].map((letter) => MODIFIERS[letter]);
  const code = CODES.get(Number(number));
  if (!code || !held.every(Boolean)) return { line, what: text.split('=')[0].trim(), reason: NO_SUCH_KEY };
  const chord = [...held, code].join('+');
  const steps = stepsOf(value.trim());
  // Here a digit of the pad is the key with Num Lock on, which must go on typing.
  const [step] = steps;
  if (
    /^Numpad(\d|Decimal)$/.test(chord) &&
    typeof step === 'string' &&
    (isMoveKey(step) || /^(Insert|Delete)$/.test(step))
  )
    return { line, what: capsOf(chord), reason: PAD_IS_CURSOR_KEYS };
  return { line, chord, steps };
}

/** Reads a `.kmp` file. Its [Keyboard] section has a line such as `S-KEY43=[newline]` for each key that was changed. */
export function readPcomm(lines: readonly string[]): Entry[] {
  let inKeyboard = true;
  return lines.flatMap((text, index) => {
    const isHeading = text.startsWith('[');
    if (isHeading) inKeyboard = /^\[\s*keyboard\s*\]/i.test(text);
    return isHeading || !inKeyboard || /^([;#]|$)/.test(text) ? [] : [entryOf(text, index + 1)];
  });
}
