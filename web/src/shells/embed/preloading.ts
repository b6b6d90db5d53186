/** While on, a chunk that loads on demand links its styles into the document. See web/build/embedding.ts. */
export const preloading = { on: true };
