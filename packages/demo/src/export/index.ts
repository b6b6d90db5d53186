// An entry of its own, so that a page can load it on demand. A whole file comes in pieces, and need not fit in memory.
export { FONT_SIZE, sheetOf } from './drawing.ts';
export { escapeMarkup, printable } from './escape.ts';
export { cutsAsHtml, screenAsHtml, screensAsHtml } from './html.ts';
export { manualAsHtml, manualAsMarkdown } from './manual.ts';
export { PALETTE } from './palette.ts';
export type { ExportOptions } from './palette.ts';
export { cutsAsSvg } from './svg.ts';
export { cutsAsText, journalAsText } from './text.ts';
