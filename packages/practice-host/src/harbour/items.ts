export interface Item {
  readonly code: string;
  readonly description: string;
  readonly unit: string;
  /** In pence. */
  readonly price: number;
  /** The most that one order may take. Orders do not use it up, so that a task can be repeated for ever. */
  readonly stock: number;
}

const ROWS: [code: string, description: string, unit: string, price: number, stock: number][] = [
  ['ANCHOR-10', 'Plough anchor, 10 kg', 'each', 18900, 24],
  ['ANCHOR-25', 'Plough anchor, 25 kg', 'each', 41250, 8],
  ['BUOY-40', 'Mooring buoy, 40 cm', 'each', 4675, 120],
  ['CHAIN-08', 'Galvanised chain, 8 mm', 'metre', 895, 2400],
  ['CHAIN-10', 'Galvanised chain, 10 mm', 'metre', 1340, 1800],
  ['CLEAT-20', 'Stainless cleat, 20 cm', 'each', 2150, 310],
  ['COMPASS-1', 'Bulkhead compass', 'each', 14500, 15],
  ['FENDER-60', 'Fender, white, 60 cm', 'each', 3295, 260],
  ['FLARE-RED', 'Red hand flare', 'box', 5400, 0],
  ['LAMP-PORT', 'Navigation lamp, port', 'each', 6120, 45],
  ['LAMP-STBD', 'Navigation lamp, starboard', 'each', 6120, 42],
  ['ROPE-10', 'Three-strand rope, 10 mm', 'coil', 6400, 500],
  ['ROPE-12', 'Three-strand rope, 12 mm', 'coil', 8450, 500],
  ['ROPE-14', 'Three-strand rope, 14 mm', 'coil', 11200, 500],
  ['ROPE-16', 'Three-strand rope, 16 mm', 'coil', 14675, 180],
  ['SHACKLE-8', 'Bow shackle, 8 mm', 'box', 2780, 640],
  ['TAR-05', 'Pine tar, 5 litres', 'tin', 3890, 75],
  ['TWINE-02', 'Waxed whipping twine', 'reel', 525, 900],
  ['VARNISH-1', 'Yacht varnish, 1 litre', 'tin', 2460, 220],
  ['VEST-150', 'Lifejacket, 150 N', 'each', 7995, 140],
];

export const ITEMS: readonly Item[] = ROWS.map(([code, description, unit, price, stock]) => ({
  code,
  description,
  unit,
  price,
  stock,
}));
