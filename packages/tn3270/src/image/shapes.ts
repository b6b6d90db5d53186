interface Box {
  readonly width: number;
  readonly height: number;
}

/** The weight of the arm that goes up, right, down and left from the middle of the cell: 1 is light, 2 heavy. */
// prettier-ignore
const ARMS: Record<string, string> = {
  '─': '0101', '│': '1010', '┌': '0110', '┐': '0011', '└': '1100', '┘': '1001',
  '├': '1110', '┤': '1011', '┬': '0111', '┴': '1101', '┼': '1111',
  '━': '0202', '┃': '2020', '┏': '0220', '┓': '0022', '┗': '2200', '┛': '2002',
  '┣': '2220', '┫': '2022', '┳': '0222', '┻': '2202', '╋': '2222',
  '┠': '2120', '┨': '2021', '┯': '0212', '┷': '1202', '┿': '1212',
  '┝': '1210', '┥': '1012', '┰': '0121', '┸': '2101', '╂': '2121',
};

type Edges = [left: number, top: number, right: number, bottom: number];

/** In eighths of a cell. */
// prettier-ignore
const BLOCKS: Record<string, Edges> = {
  '█': [0, 0, 8, 8], '▀': [0, 0, 8, 4], '▄': [0, 4, 8, 8], '▌': [0, 0, 4, 8], '▐': [4, 0, 8, 8],
  '⎸': [0, 0, 1, 8], '⎹': [7, 0, 8, 8],
};

/** Whether we draw this character ourselves. A font's lines would not meet in cells that stretch. */
export const isShape = (character: string): boolean => character in ARMS || character in BLOCKS;

function armsOf(character: string, { width, height }: Box, lineWidth: number): Edges[] {
  const [up, right, down, left] = [...ARMS[character]].map((weight) => Number(weight) * lineWidth);
  const band = (length: number, thickness: number): [number, number] => {
    const start = Math.floor((length - thickness) / 2);
    return [start, start + thickness];
  };
  // Each arm runs through the joint, so that corners are filled.
  const [jointLeft, jointRight] = band(width, Math.max(up, down, lineWidth));
  const [jointTop, jointBottom] = band(height, Math.max(left, right, lineWidth));
  const vertical = (thickness: number, top: number, bottom: number): Edges[] => {
    const [start, end] = band(width, thickness);
    return thickness ? [[start, top, end, bottom]] : [];
  };
  const horizontal = (thickness: number, from: number, to: number): Edges[] => {
    const [start, end] = band(height, thickness);
    return thickness ? [[from, start, to, end]] : [];
  };
  return [
    ...vertical(up, 0, jointBottom),
    ...vertical(down, jointTop, height),
    ...horizontal(left, 0, jointRight),
    ...horizontal(right, jointLeft, width),
  ];
}

/** The SVG path of a shape that fills `box` at `x`, `y`. All are whole device pixels, which keeps it crisp. */
export function shapePath(character: string, x: number, y: number, box: Box, lineWidth: number): string {
  const block = BLOCKS[character]?.map((eighths, side) =>
    Math.round((eighths / 8) * (side % 2 ? box.height : box.width)),
  );
  return (block ? [block] : armsOf(character, box, lineWidth))
    .map(([left, top, right, bottom]) => `M${x + left} ${y + top}H${x + right}V${y + bottom}H${x + left}Z`)
    .join('');
}
