import { FieldId, ReadType } from '@greenroom/tn3270/tracing';
import { Command, DftReply, DftRequest, halfwordAt, ReplyModeCode, TRANSFER_FIELD } from '@greenroom/tn3270/wire';
import { AttributeType } from '@greenroom/tn3270/wire';
import { nameIn } from './words.ts';

/** A structured field, by its place in a record. Its body starts after the length and the ID. */
export interface StructuredField {
  /** Undefined for the rest of a record, from a wrong length on. */
  readonly id?: number;
  readonly bodyStart: number;
  readonly end: number;
}

export const INBOUND_3270 = 0x80;
const QUERY_REPLY = 0x81;
/** GA23-0059, chapters 5 and 6. */
// prettier-ignore
const FIELD_IDS = {
  ...FieldId, loadProgrammedSymbols: 0x06, setWindowOrigin: 0x0b, destroyPartition: 0x0d,
  activatePartition: 0x0e, scsData: 0x41, inbound3270: INBOUND_3270, queryReply: QUERY_REPLY,
  fileTransfer: TRANSFER_FIELD,
};
// prettier-ignore
const QUERY_CODES = {
  summary: 0x80, usableArea: 0x81, alphanumericPartitions: 0x84, characterSets: 0x85, color: 0x86, highlighting: 0x87,
  replyModes: 0x88, fieldValidation: 0x8a, fieldOutlining: 0x8c, dbcsAsia: 0x91, distributedData: 0x95,
  auxiliaryDevice: 0x99, rpqNames: 0xa1, implicitPartition: 0xa6, transparency: 0xa8, null: 0xff,
};

/** The fields that follow a record's first byte. */
export function structuredFieldsOf(bytes: Uint8Array): StructuredField[] {
  const fields: StructuredField[] = [];
  for (let start = 1; start < bytes.length; start = fields.at(-1)!.end) {
    const rest = bytes.length - start;
    const length = halfwordAt(bytes, start) || rest;
    const bodyStart = Math.min(start + 3, bytes.length);
    const isWhole = length >= 3 && length <= rest;
    fields.push(isWhole ? { id: bytes[start + 2], bodyStart, end: start + length } : { bodyStart, end: bytes.length });
  }
  return fields;
}

const namesIn = (codes: Record<string, number>, bytes: Uint8Array): string[] =>
  Array.from(bytes, (code) => nameIn(codes, code));

function queryReplyWords(body: Uint8Array): string[] {
  const name = nameIn(QUERY_CODES, body[0]);
  const sizeAt = (index: number): string => `${halfwordAt(body, index + 2)}x${halfwordAt(body, index)}`;
  if (body[0] === QUERY_CODES.summary) return [name, ...namesIn(QUERY_CODES, body.subarray(1))];
  if (body[0] === QUERY_CODES.usableArea) return [name, sizeAt(3)];
  return body[0] === QUERY_CODES.implicitPartition ? [name, `default=${sizeAt(6)}`, `alternate=${sizeAt(10)}`] : [name];
}

function operandWords(id: number, body: Uint8Array): string[] {
  const partition = `partition=${body[0]}`;
  if (body.length === 0) return [];
  switch (id) {
    case FieldId.readPartition:
      return [partition, nameIn({ ...ReadType, ...Command }, body[1]), ...namesIn(QUERY_CODES, body.subarray(3))];
    case FieldId.eraseReset:
      return [body[0] & 0x80 ? 'alternate' : 'default'];
    case FieldId.setReplyMode:
      return [partition, nameIn(ReplyModeCode, body[1]), ...namesIn(AttributeType, body.subarray(2))];
    case FieldId.resetPartition:
    case FieldId.outbound3270:
    case FieldId.createPartition:
      return [partition];
    case QUERY_REPLY:
      return queryReplyWords(body);
    case TRANSFER_FIELD: {
      const type = halfwordAt(body, 0);
      const codes = { ...DftRequest, ...DftReply, data: type === DftReply.data ? type : DftRequest.data };
      return [nameIn(codes, type), `${body.length} bytes`];
    }
    default:
      return [`${body.length} bytes`];
  }
}

export function structuredFieldWords(bytes: Uint8Array, { id, bodyStart, end }: StructuredField): string {
  if (id === undefined) return 'A structured field with a wrong length. The rest is blanked.';
  return `${nameIn(FIELD_IDS, id)}(${operandWords(id, bytes.subarray(bodyStart, end)).join(',')})`;
}
