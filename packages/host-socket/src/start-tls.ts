/** Telnet's START_TLS option (draft-altman-telnet-starttls): the host asks for TLS on a connection that began plain. */
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { HostSocketError } from './errors.ts';
import { waitUntilReadable, secure } from './tls.ts';
import type { Handshake } from './tls.ts';

/** IAC DO START_TLS */
export const START_TLS_OFFER = Buffer.of(0xff, 0xfd, 0x2e);
const WILL = Buffer.of(0xff, 0xfb, 0x2e);
/** IAC SB START_TLS FOLLOWS IAC SE. It is the last thing that each side sends unencrypted. */
const FOLLOWS = Buffer.of(0xff, 0xfa, 0x2e, 0x01, 0xff, 0xf0);

/** A host that opens with something else and then waits for our answer is not going to offer it. */
const OFFER_WAIT_MS = 2000;
const MAX_CLEAR_BYTES = 16 * 1024;

/** Reads up to `wanted`, and discards what it read, because unencrypted bytes could be forged. */
async function skipTo(wanted: Buffer, socket: Socket, { label, signal }: Handshake): Promise<void> {
  let seen = Buffer.alloc(0);
  while (!seen.includes(wanted)) {
    const chunk: Buffer | null = socket.read();
    if (chunk) seen = Buffer.concat([seen, chunk]);
    else if (socket.readableEnded || socket.destroyed) throw new HostSocketError('no-start-tls', label);
    else await waitUntilReadable(socket, signal);
    if (seen.length > MAX_CLEAR_BYTES) throw new HostSocketError('no-start-tls', label);
  }
}

/** Answers an offer that has been read from the socket, and runs the handshake. */
export async function acceptStartTls(plain: Socket, handshake: Handshake): Promise<TLSSocket> {
  plain.write(Buffer.concat([WILL, FOLLOWS]));
  await skipTo(FOLLOWS, plain, handshake);
  return secure(plain, handshake);
}

/** Sends nothing before the host offers START_TLS, and fails if it does not. */
export async function requireStartTls(plain: Socket, handshake: Handshake): Promise<TLSSocket> {
  const { label, signal } = handshake;
  let timer: NodeJS.Timeout | undefined;
  try {
    await waitUntilReadable(plain, signal);
    timer = setTimeout(() => plain.destroy(), OFFER_WAIT_MS);
    await skipTo(START_TLS_OFFER, plain, handshake);
  } catch (error) {
    // A port that expects TLS from the first byte stays silent until the time is up.
    throw new HostSocketError('no-start-tls', label, error);
  } finally {
    clearTimeout(timer);
  }
  return acceptStartTls(plain, handshake);
}
