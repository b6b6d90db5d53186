import type { ScreenSize } from '../image/image.ts';
import { Aid, CharsetValue, ReplyModeCode } from '../codes.ts';
import { DEFAULT_SIZE } from './profile.ts';
import type { DeviceProfile } from './profile.ts';
import { fullword, halfword } from './words.ts';

const QUERY_REPLY = 0x81;
const QueryCode = {
  summary: 0x80,
  usableArea: 0x81,
  alphanumericPartitions: 0x84,
  characterSets: 0x85,
  color: 0x86,
  highlighting: 0x87,
  replyModes: 0x88,
  dbcsAsia: 0x91,
  distributedData: 0x95,
  implicitPartition: 0xa6,
  none: 0xff,
} as const;

/** A character cell in points, and the distance between points in millimetres: those of a real 3279. */
const CELL = [9, 12];
const POINT_SPACING = [10, 741, 2, 111];
const APL_CGCSGID = 0x03c30136;

const widthAndHeight = ({ rows, columns }: ScreenSize): number[] => [...halfword(columns), ...halfword(rows)];
const cellCount = ({ rows, columns }: ScreenSize): number[] => halfword(rows * columns);

function usableArea({ size }: DeviceProfile): number[] {
  const addressing12And14Bit = 0x01;
  const millimetres = 0x01;
  const spacing = POINT_SPACING.flatMap(halfword);
  return [addressing12And14Bit, 0, ...widthAndHeight(size), millimetres, ...spacing, ...CELL, ...cellCount(size)];
}

function characterSets({ codePage }: DeviceProfile): number[] {
  const Flag = { graphicEscape: 0x80, severalSizes: 0x08, twoByteSets: 0x04, cgcsgids: 0x02 };
  const { doubleByte } = codePage;
  // Each descriptor: its number, flags and local ID; on a double-byte terminal its cell and range; then its CGCSGID.
  const noCellOrRange = doubleByte ? [0, 0, 0, 0] : [];
  const descriptors = [
    [0x00, doubleByte ? 0x00 : 0x10, 0x00, ...noCellOrRange, ...fullword(codePage.cgcsgid)],
    [0x01, 0x00, CharsetValue.apl, ...noCellOrRange, ...fullword(APL_CGCSGID)],
  ];
  if (doubleByte) {
    descriptors.push([
      0x80,
      0x20,
      CharsetValue.dbcs,
      CELL[0] * 2,
      CELL[1],
      0x41,
      0x7f,
      ...fullword(doubleByte.cgcsgid),
    ]);
  }
  const flags = Flag.graphicEscape | Flag.cgcsgids | (doubleByte ? Flag.severalSizes | Flag.twoByteSets : 0);
  const noLoadableFormats = fullword(0);
  return [flags, 0, ...CELL, ...noLoadableFormats, descriptors[0].length, ...descriptors.flat()];
}

function colors({ color, reportBackground }: DeviceProfile): number[] {
  const defaultIsGreen = [0x00, 0xf4];
  const named = Array.from({ length: 15 }, (_, index) => [0xf1 + index, color ? 0xf1 + index : 0x00]);
  const defaultBackgroundIsBlack = color && reportBackground ? [0x04, 0x02, 0x00, 0xf0] : [];
  return [0, named.length + 1, ...defaultIsGreen, ...named.flat(), ...defaultBackgroundIsBlack];
}

function highlighting(): number[] {
  const defaultIsNormal = [0x00, 0xf0];
  const named = [0xf1, 0xf2, 0xf4, 0xf8].map((value) => [value, value]);
  return [named.length + 1, ...defaultIsNormal, ...named.flat()];
}

function dbcsAsia(): number[] {
  const shiftsSelectSet80 = [0x03, 0x01, 0x80];
  const operatorMayMakeShifts = [0x03, 0x02, 0x01];
  return [0, ...shiftsSelectSet80, ...operatorMayMakeShifts];
}

/** Distributed Data Management (DDM) tells IND$FILE to use DFT mode, and how long a record may be each way. */
function distributedData(bufferSize: number): number[] {
  const oneSubset = [1, 1];
  return [0, 0, ...halfword(bufferSize), ...halfword(bufferSize), ...oneSubset];
}

function implicitPartition({ size }: DeviceProfile): number[] {
  const displaySizes = [0x0b, 0x01, 0x00];
  return [0, 0, ...displaySizes, ...widthAndHeight(DEFAULT_SIZE), ...widthAndHeight(size)];
}

function repliesOf(profile: DeviceProfile, bufferSize?: number): [code: number, body: number[]][] {
  const replies: [number, number[]][] = [
    [QueryCode.usableArea, usableArea(profile)],
    [QueryCode.alphanumericPartitions, [0, ...cellCount(profile.size), 0]],
    [QueryCode.characterSets, characterSets(profile)],
    [QueryCode.color, colors(profile)],
    [QueryCode.highlighting, highlighting()],
    [QueryCode.replyModes, Object.values(ReplyModeCode)],
  ];
  if (profile.codePage.doubleByte) replies.push([QueryCode.dbcsAsia, dbcsAsia()]);
  if (bufferSize) replies.push([QueryCode.distributedData, distributedData(bufferSize)]);
  replies.push([QueryCode.implicitPartition, implicitPartition(profile)]);
  return [[QueryCode.summary, [QueryCode.summary, ...replies.map(([code]) => code)]], ...replies];
}

/** The answer to a Query, or to a Query List that asks for `wanted` alone. Only a display has a `bufferSize`. */
export function queryReply(profile: DeviceProfile, wanted?: Uint8Array, bufferSize?: number): number[] {
  const replies = repliesOf(profile, bufferSize).filter(([code]) => wanted?.includes(code) ?? true);
  if (replies.length === 0) replies.push([QueryCode.none, []]);
  const fields = replies.flatMap(([code, body]) => [...halfword(body.length + 4), QUERY_REPLY, code, ...body]);
  return [Aid.structuredField, ...fields];
}
