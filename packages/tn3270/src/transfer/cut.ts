/**
 * The frames of IND$FILE in CUT mode, as x3270 and IND$FILE for VM/370 exchange them. A frame is a screen whose first
 * cell gives its type, and the terminal answers with a key. Addresses count from 0.
 */
import { AID_CODES } from '../codes.ts';
import { ebcdicOf } from './cut-code.ts';

export const CutFrame = { data: 0xc1, dataRequest: 0xc2, control: 0xc3, retransmit: 0x4c } as const;
export const CutStatus = { started: 0x8181, complete: 0x8189, fileError: 0x8194, transmissionError: 0x8198 } as const;
export const CutKey = { accept: AID_CODES.Enter, retransmit: AID_CODES.PF1, abort: AID_CODES.PF2 } as const;

export const CutAddress = {
  /** In a control frame and a data frame. */
  sequence: 1,
  status: 2,
  message: 4,
  /** A data request has an input field here, into which the terminal writes a data frame. */
  upload: 2,
  /** Other frames have one here, for a type, the sequence number and a status. */
  response: 1915,
  /** Every frame has an auto-skip field in this cell. */
  mark: 1919,
} as const;

/** A data frame starts with its type, its sequence number, a checksum, and two digits of length. */
const DATA_HEADER = 5;
/** How many characters of a file fit in a frame. */
export const CutRoom = {
  upload: CutAddress.mark - CutAddress.upload - DATA_HEADER,
  download: CutAddress.response - 1 - DATA_HEADER,
} as const;

const DIGITS = ebcdicOf('abcdefghijklmnopqrstuvwxyz&-.,:+ABCDEFGHIJKLMNOPQRSTUVWXYZ012345');
/** The frame that ends a file holds only this, which stands for no byte. */
const END_MARK = ebcdicOf('*z');

/** The character for the low six bits of a number. */
export const cutDigit = (value: number): number => DIGITS[value & 0x3f];
const checksumOf = (characters: readonly number[]): number => cutDigit(characters.reduce((sum, code) => sum ^ code, 0));

/** Without characters, it is the frame that ends the file. */
export function cutDataFrame(sequence: number, characters: readonly number[]): number[] {
  const data = characters.length > 0 ? characters : END_MARK;
  return [CutFrame.data, sequence, checksumOf(data), cutDigit(data.length >> 6), cutDigit(data.length), ...data];
}

/** The characters of a data frame, which are none at the end of the file. Undefined where the frame is damaged. */
export function cutDataIn(frame: readonly number[]): number[] | undefined {
  const [type, , checksum, high, low] = frame;
  if (type !== CutFrame.data || !DIGITS.includes(high) || !DIGITS.includes(low)) return undefined;
  const length = (DIGITS.indexOf(high) << 6) | DIGITS.indexOf(low);
  const data = frame.slice(DATA_HEADER, DATA_HEADER + length);
  if (data.length < length || checksumOf(data) !== checksum) return undefined;
  return length === END_MARK.length && END_MARK.every((code, index) => data[index] === code) ? [] : data;
}
