import type { Key, KeyResult } from '@greenroom/tn3270';
import type { Glyph } from '@greenroom/tn3270/internal';
import type { Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { check, numberedKey, press } from './key-actions.ts';

/** A piece of a String() argument. */
type Token = { key: Key } | { text: string } | { glyph: Glyph };

const ESCAPED_KEYS: Readonly<Record<string, Key>> = {
  b: 'Left',
  f: 'Clear',
  n: 'Enter',
  r: 'Newline',
  t: 'Tab',
  T: 'BackTab',
};
const CONTROL_KEYS: Readonly<Record<string, Key>> = { '\b': 'Left', '\f': 'Clear', '\t': 'Tab' };
const TOKEN = /\\(?:(?<base>[xue])(?<hex>[\da-fA-F]{1,4})|p(?<kind>[fa])(?<number>\d\d?)|(?<other>.))|.\p{M}*/gsu;

/** The X11 names of the ASCII characters that are neither letters nor digits, in the order of SYMBOLS. */
const SYMBOL_NAMES = (
  'space exclam quotedbl numbersign dollar percent ampersand apostrophe parenleft parenright asterisk plus comma ' +
  'minus period slash colon semicolon less equal greater question at bracketleft backslash bracketright asciicircum ' +
  'underscore grave braceleft bar braceright asciitilde cent notsign euro'
).split(' ');
const SYMBOLS = ' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~¢¬€';

function tokenOf(match: RegExpMatchArray): Token {
  const { base, hex, kind, number, other } = match.groups!;
  if (kind) return { key: numberedKey(kind === 'f' ? 'PF' : 'PA', number) };
  if (base) {
    const code = Number.parseInt(hex, 16);
    if (base !== 'e') return { text: String.fromCharCode(code) };
    return { glyph: code > 0xff ? [code >> 8, code & 0xff] : [code] };
  }
  const key = other === undefined ? CONTROL_KEYS[match[0]] : ESCAPED_KEYS[other];
  return key ? { key } : { text: other ?? match[0] };
}

/** Unlike single keys, a string waits for the host to give the keyboard back, and fails where it cannot go on. */
async function play(emulator: Emulator, tokens: readonly Token[]): Promise<void> {
  const { operator, session } = emulator;
  for (const token of tokens) {
    if (emulator.hostHasKeyboard) await emulator.until(() => !emulator.hostHasKeyboard);
    if (!emulator.socket) throw new Error('Not connected');
    if (session.keyboard.lock.error) throw new Error('Operator error');
    try {
      if ('key' in token) await press(emulator, token.key);
      else check('text' in token ? operator.type(token.text) : typeGlyph(emulator, token.glyph));
    } catch (error) {
      throw new Error(`${(error as Error).message}\nOperator error`, { cause: error });
    }
  }
}

function typeGlyph({ operator, session }: Emulator, glyph: Glyph): KeyResult {
  const fits = glyph.length === 1 || session.device.profile.codePage.doubleByte;
  return fits ? operator.typeGlyphs([glyph]) : 'unmappable';
}

function namedCharacter(name: string): string {
  const code = /^(?:U\+|0x)([\da-f]{1,6})$/i.exec(name)?.[1];
  if (code && Number.parseInt(code, 16) <= 0x10ffff) return String.fromCodePoint(Number.parseInt(code, 16));
  const character = [...name].length === 1 ? name : SYMBOLS[SYMBOL_NAMES.indexOf(name)];
  if (!character) throw new Error(`Key(): Nonexistent or invalid name: ${name}`);
  return character;
}

export const TEXT_ACTIONS: Actions = {
  String: {
    takes: [0, Infinity],
    run: (emulator, args) => play(emulator, Array.from(args.join('').matchAll(TOKEN), tokenOf)),
  },
  HexString: {
    takes: [1, Infinity],
    run(emulator, args) {
      const hex = args.map((arg) => arg.replace(/^0x/i, '')).join('');
      if (!/^([\da-f]{2})*$/i.test(hex)) throw new Error('HexString(): Invalid hex characters or odd number of digits');
      return play(
        emulator,
        Array.from(Buffer.from(hex, 'hex'), (byte): Token => ({ glyph: [byte] })),
      );
    },
  },
  Key: {
    takes: [1, Infinity],
    run({ operator }, names) {
      for (const name of names) check(operator.type(namedCharacter(name)));
    },
  },
};
