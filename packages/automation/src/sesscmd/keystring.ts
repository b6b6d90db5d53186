import { KEYS } from '@greenroom/tn3270';
import type { Key } from '@greenroom/tn3270';
import { Failure } from './codes.ts';

export type Stroke = { readonly text: string } | { readonly key: Key } | { readonly hidden: string };

const PF_KEYS = [...'123456789abcdefghijklmno'].map((code, index) => [`@${code}`, `PF${index + 1}`]);

// prettier-ignore
const ABBREVIATIONS: Readonly<Record<string, Key>> = {
  '@E': 'Enter', '@C': 'Clear', '@x': 'PA1', '@y': 'PA2', '@z': 'PA3', ...Object.fromEntries(PF_KEYS),
  '@T': 'Tab', '@B': 'BackTab', '@N': 'Newline', '@0': 'Home', '@q': 'FieldEnd',
  '@U': 'Up', '@V': 'Down', '@L': 'Left', '@Z': 'Right',
  '@F': 'EraseEOF', '@A@F': 'EraseInput', '@I': 'Insert', '@D': 'Delete', '@<': 'Erase', '@R': 'Reset',
  '@A@Q': 'Attn', '@A@H': 'SysReq', '@A@J': 'CursorSelect', '@S@x': 'Dup', '@S@y': 'FieldMark',
};

const OPERATIONS = new Map(KEYS.map((key) => [key.toUpperCase(), key]));

/** Plain text, an operation, or an abbreviation. Together they match every text to its end. */
const PIECE = /((?:[^@]|@@)+)|@["“]([^"”]*)["”]|@(?:[AS]@)?.?/gsu;

/** The text may be a password, so an error gives a place in it and none of its characters. */
function badAt(index: number, problem: string): Failure {
  return new Failure('bad', `At character ${index + 1} of the text, ${problem}`);
}

function operation(name: string, index: number): Stroke {
  const hidden = /^HIDDEN:(\w+)$/.exec(name)?.[1];
  if (hidden) return { hidden };
  const key = OPERATIONS.get(name.replaceAll('_', ''));
  if (key) return { key };
  throw badAt(index, 'the operation is not known. Write a key, as in @"ERASE_EOF", or @"HIDDEN:NAME".');
}

export function strokesOf(keystring: string): Stroke[] {
  const control = keystring.search(/\p{Cc}/u);
  if (control >= 0) throw badAt(control, 'there is a control character. Write @T for Tab and @N for New Line.');
  return Array.from(keystring.matchAll(PIECE), ({ 0: piece, 1: text, 2: name, index }) => {
    if (text !== undefined) return { text: text.replaceAll('@@', '@') };
    if (name !== undefined) return operation(name.toUpperCase(), index);
    if (piece in ABBREVIATIONS) return { key: ABBREVIATIONS[piece] };
    if (/^@["“]/.test(piece)) throw badAt(index, 'the name of an operation has no closing quote.');
    throw badAt(index, '@ starts no key abbreviation. Letter case matters, and @@ types an @.');
  });
}
