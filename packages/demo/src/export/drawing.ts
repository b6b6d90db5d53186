import { isShape, shapePath } from '@greenroom/tn3270/drawing';
import type { Cut } from '../cut/clipboard.ts';
import { glyphsOf, isPlain, runsOf } from './glyphs.ts';
import type { Glyph } from './glyphs.ts';
import { colorOf } from './palette.ts';
import type { ExportOptions, Theme } from './palette.ts';

/** Text that is centred on `x`, stands on `y`, and takes `width`. */
export interface Lettering {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly color: string;
  readonly bold?: boolean;
}

/** One screen, in pixels of the whole picture. Its areas are filled in order, and the text goes on top. */
export interface Drawing {
  readonly areas: readonly { readonly path: string; readonly color: string }[];
  readonly letterings: readonly Lettering[];
}

/** Screens one below the other. SVG and PNG are both made from this, so they look alike. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  drawings(): Iterable<Drawing>;
}

export const FONT_SIZE = 15;
const CELL = { width: 9, height: 20 };
const BASELINE = 15;
const PADDING = 10;
const GAP = 16;

const widthOf = ({ screen }: Cut): number => screen.columns * CELL.width + 2 * PADDING;
const heightOf = ({ screen }: Cut): number => screen.rows * CELL.height + 2 * PADDING;
const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}Z`;

/** The words of a run, each with its first cell and its width. Placed one by one, they keep to the grid in any font. */
function wordsOf({ text, width }: Glyph): { text: string; start: number; width: number }[] {
  if (text.length !== width || !isPlain(text)) return [{ text, start: 0, width }];
  return [...text.matchAll(/\S+(?: \S+)*/g)].map(({ 0: words, index }) => ({
    text: words,
    start: index,
    width: words.length,
  }));
}

function draw(cut: Cut, top: number, theme?: Theme): Drawing {
  const backgrounds = new Map<string, string>();
  const foregrounds = new Map<string, string>();
  const letterings: Lettering[] = [];
  const fill = (layer: Map<string, string>, color: string, path: string): void =>
    void layer.set(color, (layer.get(color) ?? '') + path);

  glyphsOf(cut).forEach((row, index) => {
    const y = top + PADDING + index * CELL.height;
    let x = PADDING;
    for (const run of runsOf(row, isPlain)) {
      const { ink, paper, underline, bold } = run.style;
      const color = colorOf(ink, theme);
      const width = run.width * CELL.width;
      if (paper) fill(backgrounds, colorOf(paper, theme), rectangle(x, y, width, CELL.height));
      if (underline) fill(foregrounds, color, rectangle(x, y + CELL.height - 2, width, 1));
      if (!isPlain(run.text) && isShape(run.text))
        fill(foregrounds, color, shapePath(run.text, x, y, { ...CELL, width }, 1));
      else {
        for (const { text, start, width: cells } of wordsOf(run)) {
          const middle = x + (start + cells / 2) * CELL.width;
          letterings.push({ text, x: middle, y: y + BASELINE, width: cells * CELL.width, color, bold });
        }
      }
      x += width;
    }
  });

  const inset = (by: number): string => rectangle(by, top + by, widthOf(cut) - 2 * by, heightOf(cut) - 2 * by);
  const frame = cut.box ? [[colorOf('grey', theme), inset(0)]] : [];
  const areas = [...frame, [colorOf('neutral-black', theme), inset(cut.box ? 1 : 0)], ...backgrounds, ...foregrounds];
  return { areas: areas.map(([color, path]) => ({ color, path })), letterings };
}

export function sheetOf(cuts: readonly Cut[], { theme }: ExportOptions = {}): Sheet {
  return {
    width: cuts.reduce((most, cut) => Math.max(most, widthOf(cut)), 0),
    height: cuts.reduce((sum, cut) => sum + heightOf(cut), GAP * Math.max(0, cuts.length - 1)),
    *drawings() {
      let top = 0;
      for (const cut of cuts) {
        yield draw(cut, top, theme);
        top += heightOf(cut) + GAP;
      }
    },
  };
}
