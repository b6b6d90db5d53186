import type { Cut } from '../cut/clipboard.ts';
import { FONT_SIZE, sheetOf } from './drawing.ts';
import type { Lettering } from './drawing.ts';
import { escapeMarkup } from './escape.ts';
import { isPlain } from './glyphs.ts';
import { MONOSPACE } from './palette.ts';
import type { ExportOptions } from './palette.ts';

function letteringAsSvg({ text, x, y, width, color, bold }: Lettering): string {
  const fit = text.length > 1 && isPlain(text) ? ` textLength="${width}"` : '';
  const weight = bold ? ' font-weight="bold"' : '';
  return `<text x="${x}" y="${y}" fill="${color}"${fit}${weight}>${escapeMarkup(text)}</text>\n`;
}

/** One picture, with the screens one below the other. Its text can be selected and searched. */
export function* cutsAsSvg(cuts: readonly Cut[], options: ExportOptions = {}): Generator<string> {
  const { width, height, drawings } = sheetOf(cuts, options);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="${MONOSPACE}" font-size="${FONT_SIZE}" text-anchor="middle"`;
  yield `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}>\n`;
  yield `<title>${escapeMarkup(options.title || 'Screens')}</title>\n`;
  for (const { areas, letterings } of drawings()) {
    yield areas.map(({ path, color }) => `<path fill="${color}" d="${path}"/>\n`).join('');
    yield letterings.map(letteringAsSvg).join('');
  }
  yield '</svg>\n';
}
