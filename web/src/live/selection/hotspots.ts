import { BOUNDARY, KEYS, offsetOf, ScreenText } from '@greenroom/tn3270';
import type { Key, Position, ScreenImage } from '@greenroom/tn3270';
import { inputAreas } from '../../screen/input-areas.ts';

/** Text that acts when clicked. `start` and `end` are indexes of `ScreenImage.cells`, `end` the first past it. */
export type Hotspot = { readonly start: number; readonly end: number } & ({ key: Key } | { url: string });

const KEY_NAME = String.raw`(?:PF ?|PA|F)\d\d?|Enter|Clear`;
/** Up to a wide gap or the next key. */
const CAPTION = String.raw`[\p{L}?][^\s=]*(?: (?!(?:${KEY_NAME})\b|\S*=)\p{L}[^\s=]*){0,2}`;
/** Two letters or more, or one double-byte character. */
const WORD = String.raw`(?:(?:\p{L}\p{M}*){2,}|[\u2e80-\uffdc])`;
const NOT_IN_A_WORD = String.raw`(?<![^\s(\[<,|])`;
const KEY_LEGEND = new RegExp(
  NOT_IN_A_WORD +
    `(?:${[
      String.raw`(${KEY_NAME}) ?= ?${CAPTION}`,
      // A bare F3 may be a byte of a dump, so it needs a word after it that is not hexadecimal.
      String.raw`(F\d\d?)(?: ?[:-] ?| )(?![\da-f]+\b)${WORD}`,
      String.raw`((?:PF|PA)\d\d?)(?![\w@#$]|\.\w)(?:(?: ?[:-] ?| )(?!(?:${KEY_NAME}|to|or|and|for)\b)${WORD})?`,
      // The short form of CMS and CICS: PF 1=Help 3=Quit.
      String.raw`(?<=^\s*PF.*)(\d\d?)= ?${CAPTION}`,
    ].join('|')})`,
  'giu',
);
const WEB_ADDRESS = /\bhttps?:\/\/[\w\-.~:/?#[\]@!$&()*+,;=%]+/gi;

function keyNamed(name: string): Key | undefined {
  const spelled = name.toUpperCase().replace(/^(?:P?F ?)?0?(?=\d)/, 'PF');
  return KEYS.find((key) => key.toUpperCase() === spelled);
}

function urlOf(text: string): string | undefined {
  try {
    const { href, username, password } = new URL(text);
    // A name before an @ makes an address read like another site's.
    return username || password ? undefined : href;
  } catch {
    return undefined;
  }
}

/** Only protected text is searched, so nothing that an operator types or edits can act. */
export function hotspotAt(image: ScreenImage, position: Position): Hotspot | undefined {
  const cells = [...image.cells];
  for (const { start, end } of inputAreas(image)) cells.fill(BOUNDARY, start, end);
  const text = new ScreenText(cells);
  const at = offsetOf(image, position);

  // An address may go on in the next row.
  for (const { start, texts } of text.findAll(WEB_ADDRESS)) {
    const [found] = texts;
    const address = found.replace(found.includes('(') ? /[.,;:!?]$/ : /[.,;:!?)\]]{1,3}$/, '');
    const end = start + address.length;
    if (at < start || at >= end) continue;
    const url = urlOf(address);
    return url ? { start, end, url } : undefined;
  }
  const rowStart = at - position.column + 1;
  for (const { start, end, texts } of text.findAll(KEY_LEGEND, { start: rowStart, end: rowStart + image.columns })) {
    const key = keyNamed(texts.slice(1).join(''));
    if (key && start <= at && at < end) return { start, end, key };
  }
  return undefined;
}
