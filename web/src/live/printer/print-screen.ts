import { screenAsHtml } from '@greenroom/demo/export';
import type { ScreenImage } from '@greenroom/tn3270';
import { sheetFor } from './paper.ts';

/** Black on white and as large as one sheet allows. Reverse video gets a frame, because a fill would use much ink. */
function sheetOf(screen: ScreenImage): string {
  const { rule, fontSize } = sheetFor(screen);
  return `<!doctype html><meta charset="utf-8"><style>
${rule}
body { margin: 0; }
pre { margin: 0 !important; font-size: ${fontSize.toFixed(1)}pt !important; }
pre, span { color: #000 !important; background: none !important; }
span[style*='background'] { outline: 0.5pt solid; outline-offset: -0.5pt; }
</style>${screenAsHtml({ screen })}`;
}

let frame: HTMLIFrameElement | undefined;

/** Prints from a frame of its own, which leaves out the toolbar and any portal around the terminal. */
export function printScreen(screen: ScreenImage): void {
  frame?.remove();
  const sheet = (frame = document.createElement('iframe'));
  const focused = document.activeElement as HTMLElement | null;
  sheet.title = 'Printed screen';
  sheet.style.cssText = 'position:fixed;width:0;height:0;border:0;visibility:hidden';
  sheet.srcdoc = sheetOf(screen);
  sheet.onload = () => {
    sheet.contentWindow?.addEventListener('afterprint', () => setTimeout(() => sheet.remove()));
    sheet.contentWindow?.print();
    if (document.activeElement === sheet) focused?.focus();
  };
  document.body.append(sheet);
}
