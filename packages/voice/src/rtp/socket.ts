import { createSocket } from 'node:dgram';
import type { Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';

/** A socket on a free even port: the far end sends its reports to the odd one above (RFC 3550, section 11). */
export async function openRtpSocket(address: string): Promise<Socket> {
  for (;;) {
    const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(0, address), 'listening');
    } catch (error) {
      socket.close();
      throw error;
    }
    // A packet that cannot be sent is a lost packet, which is no reason to end a call.
    if (socket.address().port % 2 === 0) return socket.on('error', () => {});
    socket.close();
  }
}
