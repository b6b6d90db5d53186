/** The messages of IND$FILE in DFT mode, as x3270 and real hosts exchange them. */
import { TRANSFER_FIELD } from '../datastream/transfer-port.ts';
import { fullword, halfword, halfwordAt } from '../datastream/words.ts';

export const DftRequest = {
  open: 0x0012,
  close: 0x4112,
  setCursor: 0x4511,
  get: 0x4611,
  insert: 0x4711,
  data: 0x4704,
} as const;
export const DftReply = { opened: 0x0009, closed: 0x4109, data: 0x4605, inserted: 0x4705, noData: 0x4608 } as const;

/** The reason with which a Get is refused when the file has ended. */
export const END_OF_FILE = 0x22;
/** What an Open names: the file, or the message that ends a transfer. */
export const DftStream = { file: 'FT:DATA', message: 'FT:MSG ' } as const;
/** How much of a buffer is kept for the headers around a block. */
export const BLOCK_OVERHEAD = 27;

const UNCOMPRESSED_DATA = [0xc0, 0x80, 0x61];
/** The length of a block counts this header in. */
const BLOCK_HEADER = 5;

export function dftField(type: number, operands: readonly number[] = []): number[] {
  return [...halfword(operands.length + 5), TRANSFER_FIELD, ...halfword(type)].concat(operands);
}

export const blockNumber = (number: number): number[] => [0x63, 0x06, ...fullword(number)];

export function dataBlock(data: Uint8Array): number[] {
  return [...UNCOMPRESSED_DATA, ...halfword(data.length + BLOCK_HEADER)].concat(Array.from(data));
}

/** The data of a block. Undefined where it is compressed or cut short. */
export function dataIn(block: Uint8Array): Uint8Array | undefined {
  const end = halfwordAt(block, UNCOMPRESSED_DATA.length);
  const isPlain = UNCOMPRESSED_DATA.every((byte, index) => block[index] === byte);
  return isPlain && end >= BLOCK_HEADER && end <= block.length ? block.subarray(BLOCK_HEADER, end) : undefined;
}
