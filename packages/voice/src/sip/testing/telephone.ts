import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import type { TestContext } from 'vitest';
import { readPacket } from '../../rtp/packet.ts';
import type { RtpPacket } from '../../rtp/packet.ts';

export async function openUdp(context: TestContext, address = '127.0.0.1') {
  const socket = createSocket('udp4');
  await once(socket.bind(0, address), 'listening');
  context.onTestFinished(() => void socket.close());
  return socket;
}

export function describeAudio(port: number, formats = '0 101', lines = ['a=rtpmap:101 telephone-event/8000']): string {
  const session = ['v=0', 'o=pbx 1 1 IN IP4 127.0.0.1', 's=-', 'c=IN IP4 127.0.0.1', 't=0 0'];
  return [...session, `m=audio ${port} RTP/AVP ${formats}`, ...lines, ''].join('\r\n');
}

/** The audio side of a far end, which keeps what it is sent. */
export async function openTelephone(context: TestContext) {
  const socket = await openUdp(context);
  const packets: RtpPacket[] = [];
  socket.on('message', (bytes) => packets.push(readPacket(bytes)!));
  return {
    socket,
    packets,
    sdp: (formats?: string, lines?: string[]) => describeAudio(socket.address().port, formats, lines),
    /** The audio packets that are not silence. */
    sound: () => packets.filter(({ payload }) => payload.length > 4 && payload.some((byte) => byte !== payload[0])),
  };
}

/** A sound in which no frame is like another, or like silence. */
export function sweep(seconds: number): Int16Array {
  return Int16Array.from({ length: seconds * 8000 }, (_, at) => 12_000 * Math.sin(at * 0.25 + at * at * 4e-6));
}
