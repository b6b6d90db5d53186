export { decodeApl, encodeApl } from './apl.ts';
export { CODE_PAGES, findCodePage } from './catalog.ts';
export type { CodePage, CodePageInfo, DoubleByteSet } from './code-page.ts';
export { getCodePage, loadCodePage } from './load.ts';
