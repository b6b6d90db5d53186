import { expect, test } from 'vitest';
import { rowPieces } from './ranges.ts';

test('a run is cut at the end of each row, and wraps from the last row to the first', () => {
  expect(rowPieces({ rows: 24, columns: 80 }, { row: 23, column: 79 }, 85)).toEqual([
    { row: 23, column: 79, width: 2 },
    { row: 24, column: 1, width: 80 },
    { row: 1, column: 1, width: 3 },
  ]);
});
