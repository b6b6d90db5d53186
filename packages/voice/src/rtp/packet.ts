/** RFC 3550, section 5.1. */
export interface RtpPacket {
  marker: boolean;
  payloadType: number;
  sequence: number;
  timestamp: number;
  source: number;
  payload: Uint8Array;
}

const HEADER_BYTES = 12;
const VERSION = 2;

/** The sequence number and the timestamp wrap around here. */
export function writePacket(packet: RtpPacket): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header[0] = VERSION << 6;
  header[1] = (packet.marker ? 0x80 : 0) | packet.payloadType;
  header.writeUInt16BE(packet.sequence & 0xffff, 2);
  header.writeUInt32BE(packet.timestamp >>> 0, 4);
  header.writeUInt32BE(packet.source, 8);
  return Buffer.concat([header, packet.payload]);
}

/** Undefined for anything that is not RTP. */
export function readPacket(bytes: Buffer): RtpPacket | undefined {
  if (bytes.length < HEADER_BYTES || bytes[0] >> 6 !== VERSION) return undefined;
  const contributors = bytes[0] & 0x0f;
  const hasExtension = (bytes[0] & 0x10) !== 0;
  const padding = bytes[0] & 0x20 ? bytes[bytes.length - 1] : 0;
  let start = HEADER_BYTES + 4 * contributors;
  if (hasExtension) {
    if (bytes.length < start + 4) return undefined;
    start += 4 + 4 * bytes.readUInt16BE(start + 2);
  }
  if (start > bytes.length - padding) return undefined;
  return {
    marker: bytes[1] >= 0x80,
    payloadType: bytes[1] & 0x7f,
    sequence: bytes.readUInt16BE(2),
    timestamp: bytes.readUInt32BE(4),
    source: bytes.readUInt32BE(8),
    payload: bytes.subarray(start, bytes.length - padding),
  };
}
