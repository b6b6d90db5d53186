export const dateAndTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Where a demo is kept, as every list names it. */
export const ORIGINS = { draft: 'Draft', library: 'Library', bundled: 'Example' };
