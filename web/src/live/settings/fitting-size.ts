import type { ScreenSize } from '@greenroom/tn3270';
import type { Box } from '../../screen/grid.ts';
import { cellsThatFit } from '../../screen/painter.ts';

const USUAL_FONT_SIZE = 15;

/** As many rows and columns as the box holds, from a model 2's 24x80 to the 62x160 that ISPF can use. */
export function fittingSize(box: Box, fontSize: number): ScreenSize {
  const { rows, columns } = cellsThatFit(box, fontSize || USUAL_FONT_SIZE);
  return { rows: Math.max(24, Math.min(62, rows)), columns: Math.max(80, Math.min(160, columns)) };
}
