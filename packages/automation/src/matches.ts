/** Cells of a row, from 0. The end is not included. */
interface Match {
  readonly start: number;
  readonly end: number;
}

/** `row` has the text of each cell, which for the second half of a double-byte character is empty. */
export function matchesIn(row: readonly string[], pattern: RegExp): Match[] {
  const cellAt = [...row.flatMap((text, cell) => new Array<number>(text.length).fill(cell)), row.length];
  const everywhere = new RegExp(pattern, pattern.flags.replace(/[gy]/g, '') + 'g');
  return [...row.join('').matchAll(everywhere)]
    .filter(([text]) => text !== '')
    .map(({ 0: text, index }) => ({ start: cellAt[index], end: cellAt[index + text.length] }));
}
