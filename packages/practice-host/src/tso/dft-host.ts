/** The host's side of the DFT exchange. */
import { asciiBytes, BLOCK_OVERHEAD, Command, dataBlock, dataIn, dftField } from '@greenroom/tn3270/wire';
import { DftReply, DftRequest, DftStream, END_OF_FILE, halfwordAt } from '@greenroom/tn3270/wire';
import { QUERY } from '../server/device.ts';
import type { Channel, Step } from './channel.ts';

const DDM_REPLY = 0x8195;
/** Where an answer has its type, its block, and the reason for a refusal. */
const At = { type: 4, block: 12, reason: 8 };

/** The operands that a real host sends. Terminals do not read them. */
const OPEN = [...Buffer.from('0106010104030a0a000000001101010050055203f00309', 'hex')];
const SET_CURSOR = dftField(DftRequest.setCursor, [...Buffer.from('01050006000905010300', 'hex')]);
const GET = dftField(DftRequest.get, [0x01, 0x04, 0x00, 0x80]);
const INSERT = dftField(DftRequest.insert, [0x01, 0x05, 0x00, 0x80, 0x00]);

const record = (...fields: number[][]): Uint8Array =>
  new Uint8Array(([Command.writeStructuredField] as number[]).concat(...fields));

function* accepted(reply: number, ...fields: number[][]): Step<boolean> {
  return halfwordAt(yield record(...fields), At.type) === reply;
}

/** The most data that the terminal takes in a block. Undefined where it has no DFT mode. */
export function* askBlockSize(): Step<number | undefined> {
  const reply = yield QUERY;
  for (let start = 1; start + 10 <= reply.length; start += halfwordAt(reply, start) || reply.length) {
    const size = halfwordAt(reply, start + 8) - BLOCK_OVERHEAD;
    if (halfwordAt(reply, start + 2) === DDM_REPLY && size > 0) return size;
  }
  return undefined;
}

const open = (stream: string): Step<boolean> =>
  accepted(DftReply.opened, dftField(DftRequest.open, [...OPEN, ...asciiBytes(stream)]));

const close = (): Step<boolean> => accepted(DftReply.closed, dftField(DftRequest.close));

const insert = (data: Uint8Array): Step<boolean> =>
  accepted(DftReply.inserted, INSERT, dftField(DftRequest.data, dataBlock(data)));

function* get(): Step<Buffer | 'end' | 'refused'> {
  const reply = yield record(SET_CURSOR, GET);
  const type = halfwordAt(reply, At.type);
  if (type === DftReply.noData && reply[At.reason] === END_OF_FILE) {
    yield* close();
    return 'end';
  }
  const data = type === DftReply.data ? dataIn(reply.subarray(At.block)) : undefined;
  return data?.length ? Buffer.from(data) : 'refused';
}

export function dftChannel(blockSize: number): Channel {
  return {
    open: () => open(DftStream.file),
    get,
    *send(file) {
      for (let start = 0; start < file.length; start += blockSize) {
        if (!(yield* insert(file.subarray(start, start + blockSize)))) return false;
      }
      yield* close();
      return true;
    },
    *finish(message) {
      if (yield* open(DftStream.message)) yield* insert(Uint8Array.from(asciiBytes(`${message}$`)));
    },
  };
}
