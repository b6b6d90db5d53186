import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitGrid } from './grid.ts';

const boxes = fc.record({ width: fc.integer({ min: 50, max: 4000 }), height: fc.integer({ min: 50, max: 2400 }) });
const sizes = fc.record({ rows: fc.integer({ min: 24, max: 62 }), columns: fc.integer({ min: 80, max: 160 }) });

test('a grid of whole device pixels stays inside its box and nearly fills it one way', () => {
  fc.assert(
    fc.property(boxes, sizes, fc.constantFrom(1, 1.25, 2, 3), (box, size, ratio) => {
      const { cell, scale } = fitGrid(box, size, ratio);
      const share = Math.max((cell.width * size.columns) / box.width, (cell.height * size.rows) / box.height) * scale;
      expect(share).toBeLessThan(1.00001);
      expect(share).toBeGreaterThan(0.88);
      for (const length of [cell.width, cell.height]) expect(length * ratio).toBeCloseTo(Math.round(length * ratio));
    }),
  );
});
