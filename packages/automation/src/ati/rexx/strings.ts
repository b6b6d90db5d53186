/** ATI's REXX string functions. Positions count characters from 1. As in REXX, a number is a string of digits. */
type Text = string | number;

const WORD = /\S+/g;

/** By code point, so that no function cuts a character in two. */
function charactersOf(text: Text): string[] {
  if (typeof text !== 'string' && typeof text !== 'number') throw new TypeError('The text must be a string.');
  return [...String(text)];
}

const stringOf = (text: Text): string => charactersOf(text).join('');

function checkWhole(name: string, value: number, least = -Infinity): void {
  if (Number.isInteger(value) && value >= least) return;
  const range = least === -Infinity ? '' : `, ${least} or more`;
  throw new RangeError(`The ${name} must be a whole number${range}, and is ${JSON.stringify(value)}.`);
}

/** The characters from `start` up to `end`, counted from 0, with the pad for each that lies outside the text. */
function cut(characters: readonly string[], start: number, end: number, pad: string): string {
  if (charactersOf(pad).length !== 1) throw new RangeError('The pad must be one character.');
  const inside = characters.slice(Math.max(start, 0), Math.max(end, 0));
  const before = Math.min(Math.max(-start, 0), end - start);
  return String(pad).repeat(before) + inside.join('') + String(pad).repeat(end - start - before - inside.length);
}

export function copies(text: Text, count: number): string {
  checkWhole('count', count, 0);
  return stringOf(text).repeat(count);
}

/** Where `needle` first stands in `haystack`, from `start` on. 0 if it does not, or is empty. */
export function index(haystack: Text, needle: Text, start = 1): number {
  checkWhole('start', start, 1);
  const characters = charactersOf(haystack);
  const rest = characters.slice(start - 1).join('');
  const found = needle === '' ? -1 : rest.indexOf(stringOf(needle));
  return found < 0 ? 0 : start + length(rest.slice(0, found));
}

/** The first `count` characters, padded on the right. */
export function left(text: Text, count: number, pad = ' '): string {
  checkWhole('length', count, 0);
  return substr(text, 1, count, pad);
}

/** The last `count` characters, padded on the left. */
export function right(text: Text, count: number, pad = ' '): string {
  checkWhole('length', count, 0);
  return substr(text, -1, -count, pad);
}

export function length(text: Text): number {
  return charactersOf(text).length;
}

/**
 * `count` characters from `position`, or all the rest. A negative position counts from the end, where -1 is the last
 * character. A negative count takes the characters that end at the position.
 */
export function substr(text: Text, position: number, count?: number, pad = ' '): string {
  checkWhole('position', position);
  if (position === 0) throw new RangeError('There is no position 0. The first is 1, and the last is -1.');
  const characters = charactersOf(text);
  const at = position > 0 ? position - 1 : characters.length + position;
  if (count === undefined) return characters.slice(Math.max(at, 0)).join('');
  checkWhole('length', count);
  return count < 0 ? cut(characters, at + 1 + count, at + 1, pad) : cut(characters, at, at + count, pad);
}

function trim(text: Text, side: string, isUnwanted: (character: string) => boolean): string {
  const characters = charactersOf(text);
  let [start, end] = [0, characters.length];
  if (side !== 'T') while (start < end && isUnwanted(characters[start])) start++;
  if (side !== 'L') while (end > start && isUnwanted(characters[end - 1])) end--;
  return characters.slice(start, end).join('');
}

const among = (unwanted?: string) => (character: string) =>
  unwanted === undefined ? /\s/.test(character) : String(unwanted).includes(character);

/** Takes any of the `unwanted` characters off Both ends, the Leading one or the Trailing one. One letter is enough. */
export function strip(text: Text, option = 'B', unwanted = ' '): string {
  const side = String(option).charAt(0).toUpperCase();
  if (!['B', 'L', 'T'].includes(side)) throw new RangeError('The option of strip must be Both, Leading or Trailing.');
  return trim(text, side, among(unwanted));
}

/** Takes white space, or any of the `unwanted` characters, off the start. */
export function stripl(text: Text, unwanted?: string): string {
  return trim(text, 'L', among(unwanted));
}

/** Takes white space, or any of the `unwanted` characters, off the end. */
export function stript(text: Text, unwanted?: string): string {
  return trim(text, 'T', among(unwanted));
}

export function upper(text: Text): string {
  return stringOf(text).toUpperCase();
}

/** The word at this place, or '' if there are fewer. */
export function word(text: Text, position: number): string {
  checkWhole('position', position, 1);
  return stringOf(text).match(WORD)?.[position - 1] ?? '';
}

export function words(text: Text): number {
  return stringOf(text).match(WORD)?.length ?? 0;
}
