/** In points: what A4 and Letter both leave inside the margins. */
const [SHORT_SIDE, LONG_SIDE] = [525, 720];
/** Of the font's size, with a little to spare for a browser's own monospace. */
const CHARACTER_WIDTH = 0.61;
export const LINE_HEIGHT = 1.15;
const WIDEST_UPRIGHT = 100;

/** The CSS rule for a sheet that holds this much text, and the largest font that fits it, in points. */
export function sheetFor({ rows, columns }: { rows: number; columns: number }): { rule: string; fontSize: number } {
  const upright = columns <= WIDEST_UPRIGHT;
  const [width, height] = upright ? [SHORT_SIDE, LONG_SIDE] : [LONG_SIDE, SHORT_SIDE];
  return {
    rule: `@page { size: ${upright ? 'portrait' : 'landscape'}; margin: 12mm }`,
    fontSize: Math.min(width / columns / CHARACTER_WIDTH, height / rows / LINE_HEIGHT),
  };
}
