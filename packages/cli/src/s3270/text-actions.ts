import { isAidKey } from '@greenroom/tn3270';
import type { Key, KeyResult } from '@greenroom/tn3270';
import type { Glyph } from '@greenroom/tn3270/internal';
import type { Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { check, press } from './key-actions.ts';
import { namedCharacter } from './key-names.ts';
import { isReversed, typeOne } from './reverse-input.ts';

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
const TOKEN =
  /\\(?:(?<base>[xue])(?<hex>[\da-fA-F]{1,4})|(?<octal>[0-7]{1,3})|p(?<kind>[fa])(?<number>\d\d?)|(?<other>.))|.\p{M}*/gsu;

/** No error here or below quotes the text, which may be a password. */
function tokenOf(match: RegExpMatchArray): Token {
  const { base, hex, octal, kind, number, other } = match.groups!;
  const numbered = kind && `P${kind.toUpperCase()}${Number(number)}`;
  if (numbered && isAidKey(numbered)) return { key: numbered };
  if (numbered || /[aepuvx]/.test(other ?? '')) throw new Error('String(): Invalid escape. Write \\\\ for a backslash');
  if (octal) return { text: String.fromCharCode(Number.parseInt(octal, 8)) };
  if (base) {
    const code = Number.parseInt(hex, 16);
    if (base !== 'e') return { text: String.fromCharCode(code) };
    return { glyph: code > 0xff ? [code >> 8, code & 0xff] : [code] };
  }
  const key = other === undefined ? CONTROL_KEYS[match[0]] : ESCAPED_KEYS[other];
  return key ? { key } : { text: other ?? match[0] };
}

/** Unlike single keys, text waits for the host to give the keyboard back, and fails where it cannot go on. */
async function awaitKeyboard(emulator: Emulator): Promise<void> {
  await emulator.until(() => !emulator.hostHasKeyboard);
  if (!emulator.socket) throw new Error('Not connected');
  if (emulator.session.keyboard.lock.error) throw new Error('Operator error');
}

async function play(emulator: Emulator, tokens: readonly Token[]): Promise<void> {
  const { operator } = emulator;
  for (const token of tokens) {
    await awaitKeyboard(emulator);
    try {
      if ('key' in token) await press(emulator, token.key);
      else
        check(
          typeOne(emulator, () => ('text' in token ? operator.type(token.text) : typeGlyph(emulator, token.glyph))),
        );
    } catch (error) {
      if (!emulator.session.keyboard.lock.error) throw error;
      throw new Error(`${(error as Error).message}\nOperator error`, { cause: error });
    }
  }
}

function typeGlyph({ operator, session }: Emulator, glyph: Glyph): KeyResult {
  const { link, keyboard, lineInput } = session;
  if (link?.mode === 'line') return keyboard.runOrQueue(() => glyph.map((byte) => lineInput.type(link, byte)).at(-1));
  const fits = glyph.length === 1 || session.device.profile.codePage.doubleByte;
  return fits ? operator.typeGlyphs([glyph]) : 'unmappable';
}

function bytesOf(action: string, args: readonly string[]): Buffer {
  const hex = args.map((arg) => arg.replace(/^0x/i, '')).join('');
  if (hex.length % 2 || /[^\da-f]/i.test(hex))
    throw new Error(`${action}(): Invalid hex characters or odd number of digits`);
  return Buffer.from(hex, 'hex');
}

/** Lays text over the screen. What falls on a protected cell is dropped, and each line starts under the first. */
async function paste(emulator: Emulator, text: string): Promise<void> {
  await awaitKeyboard(emulator);
  const { operator, session } = emulator;
  const { screen } = session.device;
  const margin = screen.cursor % screen.columns;
  // Not the cursor's row, since a line that fills its row leaves the cursor on the next.
  let rowStart = screen.rowStart(screen.cursor);
  for (const character of text.replace(/\r/g, '')) {
    if (character === '\n') {
      rowStart += screen.columns;
      if (rowStart >= screen.cells.length) return;
      operator.moveCursor(rowStart + margin);
    } else if (character === '\t') {
      operator.press('Tab');
      rowStart = screen.rowStart(screen.cursor);
    } else {
      rowStart = screen.rowStart(screen.cursor);
      const next = screen.step(screen.cursor, 1);
      const fits = screen.acceptsInput(screen.cursor);
      if (fits) check(operator.type(character));
      if (!fits || screen.isField(next)) operator.moveCursor(next);
    }
  }
}

async function typeKeys(emulator: Emulator, args: readonly string[]): Promise<void> {
  if (isReversed(emulator)) await emulator.until(() => !emulator.hostHasKeyboard);
  const names = args.filter((arg) => !/^(no)?failonerror$/i.test(arg));
  const mayFail = !args.some((arg) => /^nofailonerror$/i.test(arg));
  for (const character of names.map(namedCharacter)) {
    if (!character) throw new Error('Key(): Nonexistent or invalid name');
    const result = typeOne(emulator, () => emulator.operator.type(character));
    if (mayFail) check(result);
  }
}

export const TEXT_ACTIONS: Actions = {
  String: {
    takes: [0, Infinity],
    run: (emulator, args) => play(emulator, Array.from(args.join('').matchAll(TOKEN), tokenOf)),
  },
  HexString: {
    takes: [1, Infinity],
    run: (emulator, args) =>
      play(
        emulator,
        Array.from(bytesOf('HexString', args), (byte): Token => ({ glyph: [byte] })),
      ),
  },
  PasteString: {
    takes: [1, Infinity],
    run: (emulator, args) => paste(emulator, bytesOf('PasteString', args).toString()),
  },
  Key: { takes: [1, Infinity], run: typeKeys },
  CircumNot: { run: (emulator) => typeKeys(emulator, [emulator.session.mode === 'line' ? '^' : '¬']) },
};
