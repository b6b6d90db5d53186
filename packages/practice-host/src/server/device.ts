import { MODEL_SIZES } from '@greenroom/tn3270';
import type { Model, ScreenSize } from '@greenroom/tn3270';
import { Aid, Command, halfwordAt, isPossibleSize } from '@greenroom/tn3270/wire';

export interface Device {
  /** The terminal type, as the client spelled it. */
  readonly type: string;
  /** Whether it takes extended attributes, Graphic Escape and structured fields. */
  readonly extended: boolean;
  /** Undefined for IBM-DYNAMIC, until it has answered a query. */
  readonly alternateSize?: ScreenSize;
}

/** Undefined for anything but a 3270 display. */
export function deviceOfType(type: string): Device | undefined {
  if (/^IBM-DYNAMIC$/i.test(type)) return { type, extended: true };
  const match = /^IBM-327[5-9]-([2-5])(-E)?$/i.exec(type);
  return match
    ? { type, extended: match[2] !== undefined, alternateSize: MODEL_SIZES[Number(match[1]) as Model] }
    : undefined;
}

/** A Read Partition structured field, five bytes long, of the type Query. */
export const QUERY = Uint8Array.of(Command.writeStructuredField, 0, 5, 0x01, 0xff, 0x02);
const QUERY_REPLY = 0x81;
const USABLE_AREA = 0x81;

/** The size that a Query Reply states, if it is one that a screen can have. */
export function sizeInQueryReply(record: Uint8Array): ScreenSize | undefined {
  if (record[0] !== Aid.structuredField) return undefined;
  const word = (index: number): number => halfwordAt(record, index);
  for (let start = 1; start + 10 <= record.length; start += word(start) || record.length) {
    if (record[start + 2] !== QUERY_REPLY || record[start + 3] !== USABLE_AREA) continue;
    const size = { rows: word(start + 8), columns: word(start + 6) };
    return isPossibleSize(size) ? size : undefined;
  }
  return undefined;
}
