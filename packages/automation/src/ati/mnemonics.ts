import { KEYS } from '@greenroom/tn3270';
import type { Key } from '@greenroom/tn3270';

/** A run of characters, or a key with the mnemonic that named it. */
export type Stroke = { readonly text: string; readonly key?: undefined } | { readonly text: string; readonly key: Key };

const MNEMONICS = new Map<string, Key>([
  ...KEYS.map((key) => [key.toLowerCase(), key] as const),
  ...KEYS.filter((key) => /^PF\d$/.test(key)).map((key) => [`pf0${key.at(-1)}`, key] as const),
  ['curdown', 'Down'],
  ['curleft', 'Left'],
  ['curright', 'Right'],
  ['curup', 'Up'],
]);

/** The text as `send` must be given it in order to type it as it is. */
export function escape(text: string): string {
  return text.replaceAll('[', '[[');
}

export function strokesOf(text: string): Stroke[] {
  const control = text.search(/\p{Cc}/u);
  if (control >= 0) {
    throw new RangeError(`Character ${control + 1} is a control character. Write [enter], [newline] or [tab].`);
  }
  const strokes: Stroke[] = [];
  let characters = '';
  const endRun = (): void => {
    if (characters) strokes.push({ text: characters });
    characters = '';
  };
  for (const { 0: piece, 1: name, index } of text.matchAll(/[^[]+|\[\[|\[(?:(\w+)\])?/g)) {
    if (piece === '[[') characters += '[';
    else if (piece[0] !== '[') characters += piece;
    else {
      const key = MNEMONICS.get(name?.toLowerCase());
      // The text may be a password, so it is not quoted.
      if (!key)
        throw new RangeError(`The "[" at character ${index + 1} starts no mnemonic. Write "[[", or use escape().`);
      endRun();
      strokes.push({ text: piece, key });
    }
  }
  endRun();
  return strokes;
}
