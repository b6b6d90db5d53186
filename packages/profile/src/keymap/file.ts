import { decodeUnicodeOrWindows, splitLines } from '@greenroom/codepages/text-file';
import { bindingOf } from './keymap.ts';
import type { Action, Keymap } from './keymap.ts';
import { bindableChord } from './chords.ts';
import { actionNamed, ACTIONS } from './changes.ts';

const VERSION = 1;
const HEADER = /^greenroom\s+keymap\s+(\d+)$/i;
export const MAX_KEYMAP_BYTES = 100_000;

export function writeKeymap(keymap: Keymap): string {
  const chords = Object.keys(keymap);
  const lines = ACTIONS.flatMap((action) =>
    chords.filter((chord) => keymap[chord] === action).map((chord) => `${chord.padEnd(20)} = ${action}`),
  );
  return [`Greenroom keymap ${VERSION}`, '# One binding a line: chord = action', '', ...lines, ''].join('\n');
}

function readBinding(line: string): [string, Action] {
  const parts = line.split('=');
  if (parts.length !== 2) throw new RangeError('A binding looks like "Alt+KeyC = Clear".');
  const action = actionNamed(parts[1].replace(/\s/g, ''));
  if (!action) throw new RangeError(`There is no action "${parts[1].trim().slice(0, 40)}".`);
  return [bindableChord(parts[0]), action];
}

export function checkSize(bytes: Uint8Array): void {
  if (bytes.length > MAX_KEYMAP_BYTES) throw new RangeError('The file is over 100 KB, the limit for a keymap.');
}

/** Old DOS editors end a file with a control character, and text from a web page may hold invisible ones. */
export const withoutInvisibles = (line: string): string => line.replace(/\p{Cf}|(?<!\p{Cc})\p{Cc}+$/gu, '').trim();

/** Throws a RangeError that names the line and the fault. */
export function readKeymap(bytes: Uint8Array): Keymap {
  checkSize(bytes);
  const [header, ...lines] = splitLines(decodeUnicodeOrWindows(bytes))
    .map((line, index) => ({ number: index + 1, text: withoutInvisibles(line.replace(/#.*/s, '')) }))
    .filter(({ text }) => text !== '');

  const version = header?.text.match(HEADER)?.[1];
  if (!version)
    throw new RangeError(
      `This is not a keymap of Greenroom, x3270 or PCOMM. In one of Greenroom's, line ${header?.number ?? 1} must be "Greenroom keymap ${VERSION}".`,
    );
  if (Number(version) !== VERSION) {
    throw new RangeError(`The keymap has version ${version}, and this Greenroom reads version ${VERSION}.`);
  }

  const keymap: Record<string, Action> = {};
  for (const { number, text } of lines) {
    try {
      const [chord, action] = readBinding(text);
      if ((keymap[chord] ?? action) !== action) throw new RangeError(`${chord} is already ${keymap[chord]}.`);
      keymap[chord] = action;
    } catch (error) {
      throw new RangeError(`Line ${number}: ${(error as Error).message}`, { cause: error });
    }
  }
  if (!bindingOf(keymap, 'Leave')) {
    throw new RangeError('The keymap has no key that leaves the terminal. Add a line such as "Ctrl+KeyM = Leave".');
  }
  return keymap;
}
