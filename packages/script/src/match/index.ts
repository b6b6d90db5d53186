/** The screen matcher: how a live screen differs from a recorded one, and how alike two screens are. */
export { differencesOf, rowOf } from './compare.ts';
export type { Comparison } from './compare.ts';
export { DATES_AND_TIMES } from './masks.ts';
export type { Expected, Masks } from './masks.ts';
export { likenessOf } from './similarity.ts';
