import type { ScreenSize } from '@greenroom/tn3270';
import { ADVANCE } from '../../screen/grid.ts';
import type { Box } from '../../screen/grid.ts';

const USUAL_FONT_SIZE = 15;
const LINE_HEIGHT = 1.2;

/** As many rows and columns as the box holds, from a model 2's 24x80 to the 62x160 that ISPF can use. */
export function fittingSize({ width, height }: Box, fontSize: number): ScreenSize {
  const font = fontSize || USUAL_FONT_SIZE;
  const within = (least: number, most: number, count: number): number =>
    Math.max(least, Math.min(most, Math.floor(count)));
  return { rows: within(24, 62, height / (font * LINE_HEIGHT)), columns: within(80, 160, width / (font * ADVANCE)) };
}
