export { decodeApl, encodeApl } from './apl.ts';
export { encodingOfMark } from './byte-order-mark.ts';
export type { CodePage } from './code-page.ts';
export { DEFAULT_CODE_PAGE } from './default-page.ts';
export { loadCodePage } from './load.ts';
