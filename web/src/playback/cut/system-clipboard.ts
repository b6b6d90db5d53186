import type { Cut } from '@greenroom/demo';
import type { ExportOptions } from '@greenroom/demo/export';
import { writeClipboard } from '../../ui/clipboard.ts';
import { notLoaded } from '../../ui/problem.ts';

/** Puts text and coloured HTML on the system clipboard. */
export async function copyCuts(cuts: readonly Cut[] | Promise<readonly Cut[]>, options?: ExportOptions): Promise<void> {
  const ready = Promise.all([cuts, import('@greenroom/demo/export').catch(notLoaded)]);
  const copied = await writeClipboard([
    ['text/plain', ready.then(([all, { cutsAsText }]) => [...cutsAsText(all)].join(''))],
    ['text/html', ready.then(([all, { screensAsHtml }]) => [...screensAsHtml(all, options)].join(''))],
  ]);
  if (!copied) throw new Error('The browser did not allow copying. Download the screens instead.');
}
