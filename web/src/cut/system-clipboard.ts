import type { Cut } from '@greenroom/demo';
import { cutsAsText, screenAsHtml } from '@greenroom/demo/export';
import type { ExportOptions } from '@greenroom/demo/export';
import { writeClipboard } from '../ui/clipboard.ts';

/** Puts text and coloured HTML on the system clipboard. */
export async function copyCuts(cuts: readonly Cut[], options?: ExportOptions): Promise<void> {
  const copied = await writeClipboard([
    ['text/plain', [...cutsAsText(cuts)].join('')],
    // Word joins neighbouring blocks of one border into one box, unless a paragraph parts them.
    ['text/html', cuts.map((cut) => screenAsHtml(cut, options)).join('<p>&nbsp;</p>\n')],
  ]);
  if (!copied) throw new Error('The browser did not allow copying. Download the screens instead.');
}
