import { createSocket } from 'node:dgram';
import type { Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';

const MAX_TRIES = 50;

async function bind(address: string, port: number): Promise<Socket> {
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4');
  try {
    await once(socket.bind(port, address), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  // A packet that cannot be sent is a lost packet, which is no reason to end a call.
  return socket.on('error', () => {});
}

/**
 * A socket on a free even port. The far end sends its reports to the odd port above (RFC 3550, section 11), which is
 * held too, so that they reach no other program.
 */
export async function openRtpSocket(address: string): Promise<Socket> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const first = await bind(address, 0);
    const { port } = first.address();
    const second = await bind(address, port ^ 1).catch(() => void first.close());
    if (!second) continue;
    const [audio, reports] = port % 2 === 0 ? [first, second] : [second, first];
    return audio.once('close', () => reports.close());
  }
  throw new Error('No pair of UDP ports is free for the audio.');
}
