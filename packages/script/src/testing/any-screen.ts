import { Cell, COLORS, HIGHLIGHTS, positionOf } from '@greenroom/tn3270';
import fc from 'fast-check';

const optional = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

const style = {
  color: optional(...COLORS),
  background: optional(...COLORS),
  highlight: optional(...HIGHLIGHTS),
  charset: optional('apl', 'dbcs'),
};

const attributes = fc.record({
  protected: fc.boolean(),
  numeric: fc.boolean(),
  display: fc.constantFrom('normal', 'normal', 'selectable', 'bright', 'hidden'),
  modified: fc.boolean(),
  mixedInput: optional(true),
  ...style,
});

const AWKWARD = [
  ...'A*<>"\u00a0\u3000αあ漢ｱ⍳─\u0301\u3099\u0e31\ufa10\u2028\x85\n\t\x1a𠀋',
  'か゚',
  'æ̀',
  'e\u0301',
  '\ud800',
];
const character = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }) },
);
const piece = fc.oneof(
  character.map((cell) => [cell]),
  character.map((cell) => [cell, Cell.rightHalf]),
  fc.constantFrom(...Object.values(Cell), ' ', ' ').map((cell) => [cell]),
  fc.tuple(fc.constantFrom(' ', Cell.null), fc.nat(90)).map(([cell, count]) => Array(count % 3 ? 2 : count).fill(cell)),
);

const size = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({ rows: fc.integer({ min: 1, max: 5 }), columns: fc.integer({ min: 1, max: 12 }) }),
  },
  {
    weight: 2,
    arbitrary: fc.constantFrom({ rows: 24, columns: 80 }, { rows: 24, columns: 80 }, { rows: 101, columns: 7 }),
  },
);

/** Any screen, however unlike one that a host would send. */
export const anyScreen = fc
  .record({
    size,
    pieces: fc.array(piece, { minLength: 1, maxLength: 60, size: 'max' }),
    fields: fc.array(fc.tuple(fc.nat(), attributes), { maxLength: 5 }),
    styles: fc.array(fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 30 }), fc.record(style)), { maxLength: 4 }),
    cursor: fc.option(fc.nat(), { nil: undefined }),
  })
  .map(({ size, pieces, fields, styles, cursor }) => {
    const total = size.rows * size.columns;
    const pattern = [...pieces.flat(), 'Z'];
    const cells = Array.from({ length: total }, (_, offset) => pattern[offset % pattern.length]);
    const starts = new Map(fields.map(([offset, field]) => [offset % total, field]));
    const sorted = [...starts].sort(([a], [b]) => a - b);
    let field = sorted.at(-1)?.[1];
    for (let offset = 0; offset < total; offset++) {
      field = starts.get(offset) ?? field;
      if (starts.has(offset) || field?.display === 'hidden') cells[offset] = Cell.null;
    }
    let end = 0;
    const runs = styles.flatMap(([gap, length, look]) => {
      const start = end + gap;
      end = start + length;
      return end > total ? [] : [{ ...positionOf(size, start), length, ...look }];
    });
    return {
      ...size,
      cells,
      fields: sorted.map(([offset, attribute]) => ({ ...positionOf(size, offset), ...attribute })),
      styles: runs,
      cursor: cursor === undefined ? undefined : positionOf(size, cursor % total),
    };
  });
