import { hostTable } from '@greenroom/tn3270/wire';
import { fullName, MAX_DATA_SET_BYTES, SAMPLE } from './catalog.ts';
import type { Catalog } from './catalog.ts';
import type { Channel, Step } from './channel.ts';
import { cutChannel } from './cut-host.ts';
import { buildDataSet, DEFAULT_LAYOUT, MAX_RECORD_LENGTH, recordsOf, roomIn } from './data-set.ts';
import type { DataSet, Layout } from './data-set.ts';
import { askBlockSize, dftChannel } from './dft-host.ts';

const COMPLETE = 'TRANS03 File transfer complete';
const SEGMENTED = 'TRANS04 File transfer complete, with records segmented';
const CANCELLED = 'TRANS99 The terminal refused or cancelled the transfer';
const NO_ROOM = 'TRANS13 No room for the data set. The limit is 16 MB each and 64 MB in all';
const OPTION =
  /^(ASCII|CRLF|APPEND|NOTRUNC|TRACKS|CYLINDERS|RECFM\([FVU]\)|(LRECL|BLKSIZE|AVBLOCK)\(\d+\)|SPACE\(\d+(,\d+)?\))$/;
const CRLF = Buffer.from('\r\n');
const [CTRL_Z, BLANK] = [0x1a, 0x20];
/** Each block of an upload reserves at least this many bytes, since even a tiny block has an overhead in memory. */
const LEAST_CHARGE = 200;
const TABLE = hostTable();

const translate = (bytes: Uint8Array, table: Uint8Array): Uint8Array => bytes.map((byte) => table[byte]);

function* linesIn(file: Buffer): Generator<Buffer> {
  const text = file.at(-1) === CTRL_Z ? file.subarray(0, -1) : file;
  for (let start = 0; start < text.length;) {
    const found = text.indexOf(CRLF, start);
    const end = found < 0 ? text.length : found;
    yield text.subarray(start, end);
    start = end + CRLF.length;
  }
}

function fileOf(dataSet: DataSet, options: string[]): Uint8Array {
  const isText = options.includes('ASCII');
  const bytes = Buffer.from(isText ? translate(dataSet.bytes, TABLE.toAscii) : dataSet.bytes);
  if (!options.includes('CRLF')) return bytes;
  const trims = isText && dataSet.format === 'F' && !options.includes('NOTRUNC');
  const file = Buffer.alloc(bytes.length + dataSet.lengths.length * CRLF.length + 1, CTRL_Z);
  let length = 0;
  for (const record of recordsOf({ ...dataSet, bytes })) {
    length += record.copy(file, length, 0, trims ? record.findLastIndex((byte) => byte !== BLANK) + 1 : record.length);
    length += CRLF.copy(file, length);
  }
  return file.subarray(0, length + 1);
}

function* download(dataSet: DataSet, options: string[], channel: Channel): Step<string> {
  const file = fileOf(dataSet, options);
  return (yield* channel.open()) && (yield* channel.send(file)) ? COMPLETE : CANCELLED;
}

/** The file, or the message that says why there is none. */
function* collect(catalog: Catalog, channel: Channel): Step<Buffer | string> {
  const blocks: Buffer[] = [];
  let reserved = 0;
  try {
    if (!(yield* channel.open())) return CANCELLED;
    for (let block = yield* channel.get(); block !== 'end'; block = yield* channel.get()) {
      if (block === 'refused') return CANCELLED;
      const charge = Math.max(block.length, LEAST_CHARGE);
      if (reserved + charge > MAX_DATA_SET_BYTES || !catalog.reserve(charge)) return NO_ROOM;
      reserved += charge;
      blocks.push(block);
    }
    return Buffer.concat(blocks);
  } finally {
    catalog.release(reserved);
  }
}

function layoutOf(options: string[], old: Layout = DEFAULT_LAYOUT): Layout {
  const value = (name: string): string | undefined =>
    options.find((option) => option.startsWith(name))?.slice(name.length + 1, -1);
  const format = (value('RECFM') ?? old.format) as Layout['format'];
  const usualLength = format === old.format ? old.recordLength : format === 'F' ? 80 : DEFAULT_LAYOUT.recordLength;
  return { format, recordLength: Number(value('LRECL') ?? usualLength) };
}

function* upload(catalog: Catalog, name: string, options: string[], channel: Channel): Step<string> {
  const kept = options.includes('APPEND') ? catalog.get(name) : undefined;
  const layout = kept ?? layoutOf(options, catalog.get(name));
  if (roomIn(layout) < 1 || layout.recordLength > MAX_RECORD_LENGTH) return 'TRANS18 Incorrect option: LRECL';
  const file = yield* collect(catalog, channel);
  if (typeof file === 'string') return file;

  const [isText, hasLines] = [options.includes('ASCII'), options.includes('CRLF')];
  let segmented = false;
  const lines = function* (file: Buffer): Generator<Uint8Array> {
    if (kept) yield* recordsOf(kept);
    for (const line of hasLines ? linesIn(file) : file.length > 0 ? [file] : []) {
      segmented ||= hasLines && line.length > roomIn(layout);
      yield isText ? translate(line, TABLE.toEbcdic) : line;
    }
  };
  const dataSet = buildDataSet(layout, () => lines(file), { isText, limit: MAX_DATA_SET_BYTES });
  if (!dataSet || !catalog.put(name, dataSet)) return NO_ROOM;
  return segmented ? SEGMENTED : COMPLETE;
}

function* transfer(catalog: Catalog, user: string, operands: string[], channel: Channel): Step<string> {
  const [verb, typedName, ...options] = operands;
  if (verb !== 'GET' && verb !== 'PUT') return 'TRANS16 Incorrect request code: use GET or PUT';
  const name = fullName(typedName, user);
  if (!name) return 'TRANS17 Missing or incorrect data set name';
  const unknown = options.find((option) => !OPTION.test(option));
  if (unknown) return `TRANS18 Incorrect option: ${unknown}`;
  if (verb === 'PUT') {
    if (!name.startsWith(`${user}.`) || name === SAMPLE) return `TRANS13 ${user} may not write to ${name}`;
    return yield* upload(catalog, name, options, channel);
  }
  const dataSet = catalog.get(name);
  return dataSet ? yield* download(dataSet, options, channel) : `TRANS17 Data set ${name} not found`;
}

/** IND$FILE as TSO has it. It uses DFT mode where that is allowed and the terminal has it. Returns its last message. */
export function* indFile(catalog: Catalog, user: string, operands: string[], allowsDft: boolean): Step<string> {
  const blockSize = allowsDft ? yield* askBlockSize() : undefined;
  const channel = blockSize ? dftChannel(blockSize) : cutChannel();
  const message = yield* transfer(catalog, user, operands, channel);
  yield* channel.finish(message, message === COMPLETE || message === SEGMENTED);
  return blockSize ? message : `${message} (CUT mode)`;
}
