import { expect, test } from 'vitest';
import { fittingSize } from './fitting-size.ts';

test('a size that fits the window lies between 24x80 and 62x160, and follows the font size', () => {
  expect(fittingSize({ width: 340, height: 300 }, 0)).toEqual({ rows: 24, columns: 80 });
  expect(fittingSize({ width: 3800, height: 2000 }, 0)).toEqual({ rows: 62, columns: 160 });
  expect(fittingSize({ width: 1200, height: 720 }, 0)).toEqual({ rows: 40, columns: 133 });
  expect(fittingSize({ width: 1200, height: 720 }, 20)).toEqual({ rows: 30, columns: 100 });
});
