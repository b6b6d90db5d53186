import type { Position } from '@greenroom/tn3270';
import { charactersOf, isNarrowText, naturalWidth, UNPRINTABLE } from '../syntax/characters.ts';
import { rankOf } from '../syntax/places.ts';
import type { Extent } from '../syntax/places.ts';

/** The `WIDE` and `NARROW` ranges, in screen order. */
type Widths = readonly (Extent & { readonly value: 1 | 2 })[];

export interface PlacedCharacter {
  readonly column: number;
  readonly character: string;
  readonly width: 1 | 2;
}

export function widthAt(position: Position, character: string, widths: Widths): 1 | 2 {
  const rank = rankOf(position);
  let low = 0;
  for (let high = widths.length; low < high;) {
    const middle = (low + high) >> 1;
    if (rankOf(widths[middle].to) < rank) low = middle + 1;
    else high = middle;
  }
  return low < widths.length && rankOf(widths[low].from) <= rank ? widths[low].value : naturalWidth(character);
}

/** Gives each character of a row its column. Blanks and control characters take one cell and are left out. */
export function placeRow(row: number, text: string, widths: Widths): PlacedCharacter[] {
  const placed: PlacedCharacter[] = [];
  let column = 1;
  for (const character of charactersOf(text)) {
    const shows = character !== ' ' && !UNPRINTABLE.test(character);
    const width = shows ? widthAt({ row, column }, character, widths) : 1;
    if (shows) placed.push({ column, character, width });
    column += width;
  }
  return placed;
}

/** The cells up to the end of the row's last character. */
export function rowWidth(row: number, text: string, widths: Widths): number {
  if (widths.length === 0 && isNarrowText(text) && !UNPRINTABLE.test(text.slice(-1))) return text.length;
  const last = placeRow(row, text, widths).at(-1);
  return last ? last.column + last.width - 1 : 0;
}
