export { byteLines } from '../byte-lines.ts';
export { decodeTrace } from './decode.ts';
export { importTrace } from './import.ts';
export type { ImportedTrace } from './import.ts';
export { MAX_VIEWED_ENTRIES, viewTrace } from './view.ts';
export type { TraceView, ViewedEntry } from './view.ts';
