import { Cell } from '@greenroom/tn3270';
import { hasInk, isShift } from './glyphs.ts';
import type { Glyph, Passage } from './glyphs.ts';

/** What lies before a character: nothing, blanks, or a break that may fall inside a word as well as between two. */
export type Gap = 'none' | 'blank' | 'break';

/** Characters in the order in which a person would read them, without the blanks. */
export interface Reading {
  readonly glyphs: Glyph[];
  readonly gaps: Gap[];
}

/** A screen, one entry a cell. A double-byte character fills two. */
export type Layer = readonly (Glyph | undefined)[];

/** The blank cells that a host may leave around the end of a row and still be wrapping a word. */
const MARGINS = 4;

/** Reads lines one after another. A word may go on from one to the next, and past a control in typed text. */
export function readPassages(passages: readonly Passage[]): Reading {
  const reading: Reading = { glyphs: [], gaps: [] };
  let gap: Gap = 'blank';
  for (const { glyphs } of passages) {
    for (const glyph of glyphs) {
      if (hasInk(glyph)) {
        reading.glyphs.push(glyph);
        reading.gaps.push(gap);
        gap = 'none';
      } else if (gap === 'none') gap = isShift(glyph) || glyph.text === Cell.null ? 'break' : 'blank';
    }
    gap = 'break';
  }
  return reading;
}

/** Reads a screen. A word may go on past the end of a row, a shift or a field attribute. */
export function readLayer(layer: Layer, columns: number, attributes: ReadonlySet<number>): Reading {
  const reading: Reading = { glyphs: [], gaps: [] };
  const last = layer.findLastIndex((glyph) => glyph && hasInk(glyph));
  // The first character follows the last, as in a field that wraps round the screen.
  let before = last - layer.length;
  let blanks = -1 - before;
  for (let offset = 0; offset <= last; offset++) {
    const glyph = layer[offset];
    if (!glyph || !hasInk(glyph)) {
      if (!attributes.has(offset) && !isShift(glyph)) blanks++;
      continue;
    }
    if (glyph !== reading.glyphs.at(-1)) {
      const wraps = Math.floor(before / columns) < Math.floor(offset / columns);
      reading.glyphs.push(glyph);
      if (blanks > (wraps ? MARGINS : 0)) reading.gaps.push('blank');
      else reading.gaps.push(wraps || offset > before + 1 ? 'break' : 'none');
    }
    before = offset;
    blanks = 0;
  }
  // A double-byte character in the last cell has its other half in the first.
  if (reading.glyphs.length > 1 && reading.glyphs[0] === reading.glyphs.at(-1)) {
    reading.glyphs.shift();
    reading.gaps.shift();
  }
  return reading;
}
