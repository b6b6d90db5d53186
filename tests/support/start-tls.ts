import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import type { TlsOptions } from 'node:tls';

const OFFER = Buffer.from('fffd2e', 'hex');
const FOLLOWS = Buffer.from('fffa2e01fff0', 'hex');
const ACCEPTANCE = Buffer.concat([Buffer.from('fffb2e', 'hex'), FOLLOWS]);

interface Manner {
  /** Sent in the clear before the offer, and after the host's last word in the clear. */
  before?: Buffer;
  after?: string;
  byteByByte?: boolean;
}

/** Plays a host that asks for Telnet's START_TLS, and hands the secured connection to `inside`. */
export function offerStartTls(tls: TlsOptions, inside: (socket: Socket) => void, manner: Manner = {}) {
  const secure = createServer(tls, (socket) => inside(socket.on('error', () => {})));
  return (socket: Socket) => {
    async function say(...parts: (Buffer | string)[]) {
      const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
      if (!manner.byteByByte) return void socket.write(bytes);
      for (const byte of bytes) await sleep(5).then(() => socket.write(Buffer.of(byte)));
    }
    let heard = Buffer.alloc(0);
    socket.setNoDelay().on('data', async function hear(bytes) {
      heard = Buffer.concat([heard, bytes]);
      if (!heard.includes(ACCEPTANCE)) return;
      socket.off('data', hear).pause();
      await say(FOLLOWS, manner.after ?? '');
      secure.emit('connection', socket);
    });
    void say(manner.before ?? '', OFFER);
  };
}

/** For `inside`: passes the connection on to a plain host on loopback. */
export const relayTo = (port: number) => (socket: Socket) => {
  const host = connect(port, '127.0.0.1').on('error', () => socket.destroy());
  socket.on('close', () => host.destroy());
  socket.pipe(host).pipe(socket);
};
