import type { ScreenSize } from '@greenroom/tn3270';
import { Aid, Command } from '@greenroom/tn3270/wire';

export interface Device {
  /** The terminal type, as the client spelled it. */
  readonly type: string;
  /** Whether it takes extended attributes, Graphic Escape and structured fields. */
  readonly extended: boolean;
  /** Undefined for IBM-DYNAMIC, until it has answered a query. */
  readonly alternateSize?: ScreenSize;
}

export const DEFAULT_SIZE: ScreenSize = { rows: 24, columns: 80 };
const MAX_CELLS = 0x3fff;

const MODEL_SIZES: Record<string, ScreenSize> = {
  2: DEFAULT_SIZE,
  3: { rows: 32, columns: 80 },
  4: { rows: 43, columns: 80 },
  5: { rows: 27, columns: 132 },
};

/** Undefined for anything but a 3270 display. */
export function deviceOfType(type: string): Device | undefined {
  if (/^IBM-DYNAMIC$/i.test(type)) return { type, extended: true };
  const match = /^IBM-327[5-9]-([2-5])(-E)?$/i.exec(type);
  return match ? { type, extended: match[2] !== undefined, alternateSize: MODEL_SIZES[match[1]] } : undefined;
}

/** A Read Partition structured field, five bytes long, of the type Query. */
export const QUERY = Uint8Array.of(Command.writeStructuredField, 0, 5, 0x01, 0xff, 0x02);
const QUERY_REPLY = 0x81;
const USABLE_AREA = 0x81;

/** The size that a Query Reply states, if it is one that a screen can have. */
export function sizeInQueryReply(record: Uint8Array): ScreenSize | undefined {
  if (record[0] !== Aid.structuredField) return undefined;
  const word = (index: number): number => (record[index] << 8) | record[index + 1];
  for (let start = 1; start + 10 <= record.length; start += word(start) || record.length) {
    if (record[start + 2] !== QUERY_REPLY || record[start + 3] !== USABLE_AREA) continue;
    const [columns, rows] = [word(start + 6), word(start + 8)];
    const fits = rows >= DEFAULT_SIZE.rows && columns >= DEFAULT_SIZE.columns && rows * columns <= MAX_CELLS;
    return fits ? { rows, columns } : undefined;
  }
  return undefined;
}
