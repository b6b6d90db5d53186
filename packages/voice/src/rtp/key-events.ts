import type { RtpPacket } from './packet.ts';

/** Each key stands at the index of its event code (RFC 4733). */
export const KEYS = '0123456789*#ABCD';

const END = 0x80;
/** In dB below 0 dBm0. */
const VOLUME = 10;
/** In samples. A longer press goes on in a new segment, whose timestamp is this much later. */
export const LONGEST_EVENT = 0xffff;
const REMEMBERED_PRESSES = 32;

export function writeKeyEvent(key: string, samples: number, ended: boolean): Uint8Array {
  return Uint8Array.of(KEYS.indexOf(key), (ended ? END : 0) | VOLUME, samples >> 8, samples & 0xff);
}

/** A press is many packets with one timestamp, any of which may be lost or late. The reader gives its key once. */
export function createKeyReader(): (packet: RtpPacket) => string | undefined {
  const seen: string[] = [];
  return ({ payload, source, timestamp }) => {
    const key = payload.length >= 4 ? KEYS.at(payload[0]) : undefined;
    const pressAt = (time: number): string => `${source} ${time >>> 0} ${key}`;
    if (key === undefined || seen.includes(pressAt(timestamp))) return undefined;
    if (seen.push(pressAt(timestamp)) > REMEMBERED_PRESSES) seen.shift();
    return seen.includes(pressAt(timestamp - LONGEST_EVENT)) ? undefined : key;
  };
}
