import { positionOf } from '@greenroom/tn3270';
import type { Position, ScreenImage, ScreenSize } from '@greenroom/tn3270';
import { isVisible, isShift } from './glyphs.ts';
import type { Glyph } from './glyphs.ts';
import type { Layer } from './sequence.ts';
import type { ScreenGlyphs, TypedLine } from './step.ts';

/** A rectangle of cells, by its upper left corner. */
export interface Area extends Position {
  readonly width: number;
  readonly height: number;
}

export interface Region {
  readonly area: Area;
  /** The image on which it was drawn, from 1. An output and the inputs typed on it count as one screen. */
  readonly image: number;
  readonly screens: 'this' | 'similar' | 'all';
  /** Masks the values found in the area on every screen too, wherever they stand. */
  readonly followValues?: boolean;
}

export const contains = (area: Area, { row, column }: Position): boolean =>
  row >= area.row && row < area.row + area.height && column >= area.column && column < area.column + area.width;

/** Letters, digits, and the marks that join the parts of a number, a name or an address. */
const IN_WORD = /^[\p{L}\p{M}\p{N}\-_.,/@'’]/u;

/** The cells of the area, and those of each character and word that reaches into it. */
function coveredCells(layer: Layer, area: Area, size: ScreenSize): boolean[] {
  const covered = layer.map((glyph, offset) => glyph !== undefined && contains(area, positionOf(size, offset)));
  const joins = (a?: Glyph, b?: Glyph): boolean =>
    !!a && !!b && (a === b || (IN_WORD.test(a.text) && IN_WORD.test(b.text)));
  for (const direction of [1, layer.length - 1]) {
    covered.forEach((_, start) => {
      for (let offset = start; covered[offset];) {
        const next = (offset + direction) % layer.length;
        if (covered[next] || !joins(layer[offset], layer[next])) break;
        covered[(offset = next)] = true;
      }
    });
  }
  return covered;
}

const BLANK: Glyph = { text: ' ', width: 1, masked: false };

/** What an area holds on a screen, one list a value. A value ends at two blanks or at a field attribute. */
export function valuesOnScreen({ screen, layers, attributes }: ScreenGlyphs, area: Area): Glyph[][] {
  return layers.flatMap((layer) => {
    const covered = coveredCells(layer, area, screen);
    const values: Glyph[][] = [];
    let before = -Infinity;
    layer.forEach((glyph, offset) => {
      if (!glyph || !covered[offset] || !isVisible(glyph)) return;
      if (offset === before + 2 && !attributes.has(offset - 1)) values.at(-1)!.push(layer[offset - 1] ?? BLANK);
      else if (offset > before + 1) values.push([]);
      if (values.at(-1)!.at(-1) !== glyph) values.at(-1)!.push(glyph);
      before = offset;
    });
    return values;
  });
}

/** Text that has no place on the screen counts as inside, since nothing says that it is not. */
export function isTypedInto({ glyphs, place }: TypedLine, area: Area, screen: ScreenImage): boolean {
  if (!place) return true;
  const length = glyphs.reduce((sum, { width }) => sum + width, 0);
  for (let index = 0; index < Math.min(length, Math.max(1, place.room)); index++) {
    if (contains(area, positionOf(screen, place.offset + index))) return true;
  }
  return false;
}

/** From the first letter or digit to the last. */
const trimToAlphanumeric = (text: string): string => /[\p{L}\p{N}](.*[\p{L}\p{M}\p{N}])?/u.exec(text)?.[0] ?? '';

/** What separates a number from a label with no blank between: a sign, a leader, or letters that have no case. */
const AFTER_LABEL = /[^\p{LC}\p{M}\p{N}\-_.,/@'’]|[._]{2,}/u;

const shownText = (glyphs: readonly Glyph[]): string =>
  glyphs.map((glyph) => (isVisible(glyph) ? glyph.text : ' ')).join('');

/** The texts to look for on other screens: itself, and each long number in it. A short one is too common. */
export function textsOf(value: readonly Glyph[]): string[] {
  const cells = value.reduce((sum, glyph) => sum + (trimToAlphanumeric(glyph.text) ? glyph.width : 0), 0);
  if (cells < 3) return [];
  const text = shownText(value);
  // A shift shows as a blank, which a person who writes the value down may leave out.
  const unshifted = shownText(value.filter((glyph) => !isShift(glyph)));
  const numbers = [...text.split(' '), ...text.split(AFTER_LABEL)]
    .map(trimToAlphanumeric)
    .filter((word) => word.length >= 4 && /\p{N}/u.test(word));
  return [trimToAlphanumeric(text), trimToAlphanumeric(unshifted), ...numbers];
}
