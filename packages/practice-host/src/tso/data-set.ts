import { Ebcdic } from '@greenroom/tn3270/wire';

export interface Layout {
  readonly format: 'F' | 'V' | 'U';
  /** For variable records, this includes the four-byte descriptor. */
  readonly recordLength: number;
}

/** The records lie end to end in `bytes`. */
export interface DataSet extends Layout {
  readonly bytes: Buffer;
  readonly lengths: Uint16Array;
}

export const DEFAULT_LAYOUT: Layout = { format: 'V', recordLength: 255 };
export const MAX_RECORD_LENGTH = 32760;
const DESCRIPTOR = 4;

export const roomIn = ({ format, recordLength }: Layout): number => recordLength - (format === 'V' ? DESCRIPTOR : 0);
export const sizeOf = ({ bytes, lengths }: DataSet): number => bytes.length + lengths.byteLength;

export function* recordsOf({ bytes, lengths }: DataSet): Generator<Buffer> {
  let start = 0;
  for (const length of lengths) yield bytes.subarray(start, (start += length));
}

/**
 * Splits lines that are too long, and pads fixed records. Undefined where that comes to more than `limit` bytes.
 * `lines` is called twice, so that nothing is allocated for a data set that is refused.
 */
export function buildDataSet(
  layout: Layout,
  lines: () => Iterable<Uint8Array>,
  { isText, limit }: { isText: boolean; limit: number },
): DataSet | undefined {
  const room = roomIn(layout);
  const lengthOf = (record: Uint8Array): number => (layout.format === 'F' ? room : record.length);
  function* records(): Generator<Uint8Array> {
    for (const line of lines()) {
      for (let start = 0; start === 0 || start < line.length; start += room) yield line.subarray(start, start + room);
    }
  }

  let [size, count] = [0, 0];
  for (const record of records()) {
    size += lengthOf(record);
    if (size + ++count * Uint16Array.BYTES_PER_ELEMENT > limit) return undefined;
  }
  const [bytes, lengths] = [Buffer.alloc(size, isText ? Ebcdic.space : 0), new Uint16Array(count)];
  let [start, index] = [0, 0];
  for (const record of records()) {
    bytes.set(record, start);
    start += lengths[index++] = lengthOf(record);
  }
  return { format: layout.format, recordLength: layout.recordLength, bytes, lengths };
}
