import type { Cut } from '@greenroom/demo';
import { cutsAsText, screensAsHtml } from '@greenroom/demo/export';
import type { ExportOptions } from '@greenroom/demo/export';
import { writeClipboard } from '../ui/clipboard.ts';

/** Puts text and coloured HTML on the system clipboard. */
export async function copyCuts(cuts: readonly Cut[], options?: ExportOptions): Promise<void> {
  const copied = await writeClipboard([
    ['text/plain', [...cutsAsText(cuts)].join('')],
    ['text/html', [...screensAsHtml(cuts, options)].join('')],
  ]);
  if (!copied) throw new Error('The browser did not allow copying. Download the screens instead.');
}
