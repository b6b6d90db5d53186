import { Cell } from '@greenroom/tn3270';
import { isVisible, isShift } from './glyphs.ts';
import type { Glyph, DataLine } from './glyphs.ts';

/** What lies before a character: nothing, blanks, or a break that may fall inside a word as well as between two. */
export type Gap = 'none' | 'blank' | 'break';

/** Characters in the order in which a person would read them, without the blanks. */
export interface GlyphSequence {
  readonly glyphs: Glyph[];
  readonly gaps: Gap[];
}

/** A screen, one entry a cell. A double-byte character fills two. */
export type Layer = readonly (Glyph | undefined)[];

/** The blank cells that a host may leave around the end of a row and still be wrapping a word. */
const MARGINS = 4;

/** Reads lines one after another. A word may go on from one to the next, and past a control in typed text. */
export function readLines(dataLines: readonly DataLine[]): GlyphSequence {
  const sequence: GlyphSequence = { glyphs: [], gaps: [] };
  let gap: Gap = 'blank';
  for (const { glyphs } of dataLines) {
    for (const glyph of glyphs) {
      if (isVisible(glyph)) {
        sequence.glyphs.push(glyph);
        sequence.gaps.push(gap);
        gap = 'none';
      } else if (gap === 'none') gap = isShift(glyph) || glyph.text === Cell.null ? 'break' : 'blank';
    }
    gap = 'break';
  }
  return sequence;
}

/** Reads a screen. A word may go on past the end of a row, a shift or a field attribute. */
export function readLayer(layer: Layer, columns: number, attributes: ReadonlySet<number>): GlyphSequence {
  const sequence: GlyphSequence = { glyphs: [], gaps: [] };
  const last = layer.findLastIndex((glyph) => glyph && isVisible(glyph));
  // The first character follows the last, as in a field that wraps round the screen.
  let before = last - layer.length;
  let blanks = -1 - before;
  for (let offset = 0; offset <= last; offset++) {
    const glyph = layer[offset];
    if (!glyph || !isVisible(glyph)) {
      if (!attributes.has(offset) && !isShift(glyph)) blanks++;
      continue;
    }
    if (glyph !== sequence.glyphs.at(-1)) {
      const wraps = Math.floor(before / columns) < Math.floor(offset / columns);
      sequence.glyphs.push(glyph);
      if (blanks > (wraps ? MARGINS : 0)) sequence.gaps.push('blank');
      else sequence.gaps.push(wraps || offset > before + 1 ? 'break' : 'none');
    }
    before = offset;
    blanks = 0;
  }
  // A double-byte character in the last cell has its other half in the first.
  if (sequence.glyphs.length > 1 && sequence.glyphs[0] === sequence.glyphs.at(-1)) {
    sequence.glyphs.shift();
    sequence.gaps.shift();
  }
  return sequence;
}
