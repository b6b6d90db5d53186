import type { Cut } from '@greenroom/demo';
import { cutsAsText, screenAsHtml } from '@greenroom/demo/export';
import type { ExportOptions } from '@greenroom/demo/export';

type Flavours = [type: string, content: string][];

/** The only way on a page served over plain HTTP, which has no `navigator.clipboard`. */
function copyByEvent(flavours: Flavours): boolean {
  const fill = (event: ClipboardEvent): void => {
    for (const [type, content] of flavours) event.clipboardData?.setData(type, content);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  document.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill, true);
  return copied;
}

/** Puts text and coloured HTML on the system clipboard. The program that pastes takes the one that it can use. */
export async function copyCuts(cuts: readonly Cut[], options?: ExportOptions): Promise<void> {
  const flavours: Flavours = [
    ['text/plain', [...cutsAsText(cuts)].join('')],
    // Word joins neighbouring blocks of one border into one box, unless a paragraph parts them.
    ['text/html', cuts.map((cut) => screenAsHtml(cut, options)).join('<p>&nbsp;</p>\n')],
  ];
  try {
    const blobs = flavours.map(([type, content]) => [type, new Blob([content], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  } catch (cause) {
    if (copyByEvent(flavours)) return;
    throw new Error('The browser did not allow copying. Download the screens instead.', { cause });
  }
}
