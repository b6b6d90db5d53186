import { Aid, ReplyModeCode } from '../codes.ts';
import type { ScreenSize } from '../image/image.ts';
import { badParameter, unsupported } from './errors.ts';
import { FIELD_MODE, REPORTED_ATTRIBUTES } from './inbound.ts';
import type { ReplyMode } from './inbound.ts';
import type { Outcome } from './outcome.ts';
import type { DeviceProfile } from './profile.ts';
import { queryReply } from './query-reply.ts';
import { DEFAULT_BUFFER_SIZE, refusal, TRANSFER_FIELD } from './transfer-port.ts';
import type { TransferPort } from './transfer-port.ts';
import { halfwordAt } from './words.ts';

/** The part of `Device` that structured fields act on. */
interface FieldTarget {
  readonly profile: DeviceProfile;
  readonly transfer: TransferPort | undefined;
  replyMode: ReplyMode;
  erase(alternate: boolean): void;
  read(command: number, aid: number): number[] | undefined;
  createPartition(size?: ScreenSize): void;
  writePartition(command: number, bytes: Uint8Array, start: number, outcome: Outcome): void;
}

export const FieldId = {
  resetPartition: 0x00,
  readPartition: 0x01,
  eraseReset: 0x03,
  setReplyMode: 0x09,
  createPartition: 0x0c,
  outbound3270: 0x40,
} as const;
export const ReadType = { query: 0x02, queryList: 0x03 } as const;
/** The top two bits of a Query List's request byte. */
const ListRequest = { listed: 0, equivalent: 1, all: 2 } as const;
const IMPLICIT_PARTITION = 0x00;
const QUERY_PARTITION = 0xff;
const ALTERNATE_SIZE = 0x80;

/** Splits the body of a Write Structured Field command. A wrong length throws only once it is reached. */
export function* structuredFieldsIn(bytes: Uint8Array): Generator<[id: number, body: Uint8Array]> {
  for (let start = 0; start < bytes.length;) {
    const rest = bytes.length - start;
    // A length of zero means all that is left.
    const length = rest < 3 ? rest : halfwordAt(bytes, start) || rest;
    if (length < 3 || length > rest) throw badParameter('The host sent a structured field with a wrong length.');
    yield [bytes[start + 2], bytes.subarray(start + 3, start + length)];
    start += length;
  }
}

export function applyStructuredFields(device: FieldTarget, bytes: Uint8Array, outcome: Outcome): void {
  for (const [id, body] of structuredFieldsIn(bytes)) {
    applyField(device, id, body, outcome);
    // A field that makes the terminal answer must be the last (GA23-0059, Read Partition).
    if (outcome.reply) return;
  }
}

function applyField(device: FieldTarget, id: number, body: Uint8Array, outcome: Outcome): void {
  switch (id) {
    case FieldId.readPartition:
      return readPartition(device, body, outcome);
    case FieldId.eraseReset:
      expectLength(body, 1);
      device.erase((body[0] & ALTERNATE_SIZE) !== 0);
      device.replyMode = FIELD_MODE;
      outcome.wrote = true;
      return;
    case FieldId.setReplyMode:
      return setReplyMode(device, body);
    case FieldId.outbound3270:
      expectLength(body, 2);
      expectPartition(body, IMPLICIT_PARTITION);
      return device.writePartition(body[1], body, 2, outcome);
    case FieldId.createPartition:
      createPartition(device, body);
      outcome.wrote = true;
      return;
    case FieldId.resetPartition:
      // The partition has no state that this could reset.
      return;
    case TRANSFER_FIELD:
      expectLength(body, 2);
      outcome.reply = device.transfer ? device.transfer.answer(body, outcome) : refusal(body);
      return;
    default:
      throw unsupported('structured field', id);
  }
}

function readPartition(device: FieldTarget, body: Uint8Array, outcome: Outcome): void {
  expectLength(body, 2);
  const type = body[1];
  if (type !== ReadType.query && type !== ReadType.queryList) {
    expectPartition(body, IMPLICIT_PARTITION);
    outcome.reply = device.read(type, Aid.readPartition);
    if (!outcome.reply) throw unsupported('kind of Read Partition', type);
    return;
  }
  expectPartition(body, QUERY_PARTITION);
  const wanted = type === ReadType.queryList ? wantedReplies(body) : undefined;
  outcome.reply = queryReply(device.profile, wanted, device.transfer?.bufferSize ?? DEFAULT_BUFFER_SIZE);
  outcome.queried = true;
}

/** Undefined means every reply: this terminal has none that a plain Query leaves out. */
export function wantedReplies(queryList: Uint8Array): Uint8Array | undefined {
  expectLength(queryList, 3);
  const request = queryList[2] >> 6;
  if (request > ListRequest.all) throw unsupported('kind of Query List', queryList[2]);
  return request === ListRequest.listed ? queryList.subarray(3) : undefined;
}

function setReplyMode(device: FieldTarget, body: Uint8Array): void {
  expectLength(body, 2);
  expectPartition(body, IMPLICIT_PARTITION);
  const code = body[1];
  if (code > ReplyModeCode.character) throw unsupported('reply mode', code);
  const wanted = code === ReplyModeCode.character ? body.subarray(2) : undefined;
  device.replyMode = { code, attributeTypes: REPORTED_ATTRIBUTES.filter((type) => wanted?.includes(type)) };
}

/** The Query Reply offers one partition. Each part of the field may be left out, from any place to its end. */
function createPartition(device: FieldTarget, body: Uint8Array): void {
  const Offset = { units: 1, rows: 3, columns: 5, end: 7 };
  if (body.length > 0) expectPartition(body, IMPLICIT_PARTITION);
  const isInCells = body[Offset.units] >> 4 === 0;
  if (body.length < Offset.end || !isInCells) return device.createPartition();
  device.createPartition({ rows: halfwordAt(body, Offset.rows), columns: halfwordAt(body, Offset.columns) });
}

function expectLength(body: Uint8Array, least: number): void {
  if (body.length < least) throw badParameter('The host sent a structured field that is too short.');
}

function expectPartition(body: Uint8Array, partition: number): void {
  if (body[0] !== partition) throw badParameter(`The host named partition ${body[0]}, which does not exist.`);
}
