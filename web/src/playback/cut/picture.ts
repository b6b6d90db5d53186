import type { Cut } from '@greenroom/demo';
import { FONT_SIZE, sheetOf } from '@greenroom/demo/export';
import type { ExportOptions } from '@greenroom/demo/export';
import { charactersOf } from '@greenroom/script';
import { FONT_FAMILY } from '../../screen/fonts.svelte.ts';

/** In pixels. Above this, some browsers give an empty canvas and no error. */
const MAX_CANVAS_SIZE = 16_384;
/** Canvas pixels for each pixel of the drawing, so that it stays sharp in print. */
const MAX_SCALE = 2;

const fontOf = (bold?: boolean): string => `${bold ? 600 : 400} ${FONT_SIZE}px ${FONT_FAMILY}`;

/** Draws the screens one below the other, in the page's own fonts. */
export async function drawCuts(cuts: readonly Cut[], options: ExportOptions): Promise<HTMLCanvasElement> {
  const sheet = sheetOf(cuts, options);
  const scale = Math.min(MAX_SCALE, Math.floor(MAX_CANVAS_SIZE / Math.max(sheet.width, sheet.height)));
  if (scale === 0) throw new Error('These are too many screens for one PNG. Save them one by one, or as SVG.');
  const drawings = [...sheet.drawings()];
  // A canvas does not wait for a font that a character needs.
  const text = drawings.flatMap(({ letterings }) => letterings.map((lettering) => lettering.text)).join('');
  await Promise.allSettled([false, true].map((bold) => document.fonts.load(fontOf(bold), text)));

  const canvas = Object.assign(document.createElement('canvas'), {
    width: sheet.width * scale,
    height: sheet.height * scale,
  });
  const context = canvas.getContext('2d')!;
  context.scale(scale, scale);
  context.textAlign = 'center';
  for (const { areas, letterings } of drawings) {
    for (const { path, color } of areas) {
      context.fillStyle = color;
      context.fill(new Path2D(path));
    }
    for (const { text, x, y, width, color, bold } of letterings) {
      context.fillStyle = color;
      context.font = fontOf(bold);
      // Character by character, since some systems round the width of each to whole pixels.
      const characters = charactersOf(text);
      const step = width / characters.length;
      characters.forEach((character, index) =>
        context.fillText(character, x - width / 2 + (index + 0.5) * step, y, step),
      );
    }
  }
  return canvas;
}

export async function cutsAsPng(cuts: readonly Cut[], options: ExportOptions): Promise<Blob> {
  const canvas = await drawCuts(cuts, options);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!png) throw new Error('The browser could not make a picture this large. Save the screens one by one.');
  return png;
}
