import { randomBytes } from 'node:crypto';
import { on, once } from 'node:events';
import { WebSocket } from 'ws';
import { tokenFor } from '../../support/tokens.ts';

/** A record of random bytes as Telnet frames it. It has more doubled 0xFF bytes than a real screen, and they cost most. */
const SCREEN = Buffer.from(`${randomBytes(1492).toString('latin1').replaceAll('\xff', '\xff\xff')}\xff\xef`, 'latin1');
/** As the page does. */
const ACK_BYTES = 32 * 1024;
const OPENED_AT_ONCE = 50;

export interface ClientOptions {
  resumable?: boolean;
  /** Each client then signs in as a user of its own, and asks for the LU that has that name. */
  signsIn?: boolean;
}

/** Answers TERMINAL-TYPE with an LU, and resolves once the echo of that is back. Gives its length. */
async function askForLu(socket: WebSocket, lu: string): Promise<number> {
  const request = Buffer.from(`\xff\xfa\x18\0IBM-3278-2@${lu}\xff\xf0`, 'latin1');
  socket.send(request);
  for await (const [bytes, isBinary] of on(socket, 'message', { close: ['close'] })) {
    if (isBinary && request.equals(bytes)) return request.length;
  }
  throw new Error(`The LU ${lu} was refused.`);
}

/** A client that sends a screen, and the next once all of it has come back unchanged. */
async function echoClient(url: string, user: string, { resumable, signsIn }: ClientOptions) {
  const headers = signsIn ? { Authorization: `Bearer ${tokenFor({ sub: user })}` } : {};
  const socket = new WebSocket(url, resumable ? ['greenroom', 'resumable'] : [], { perMessageDeflate: false, headers });
  await once(socket, 'open');
  socket.on('error', () => socket.terminate());
  const negotiated = signsIn ? await askForLu(socket, user) : 0;
  let received = 0;
  let acknowledged = 0;
  let until = 0;
  let run: { resolve(): void; reject(error: Error): void } | undefined;

  socket.on('message', (bytes: Buffer, isBinary) => {
    if (!isBinary) return;
    const at = received % SCREEN.length;
    if (SCREEN.compare(bytes, 0, bytes.length, at, Math.min(at + bytes.length, SCREEN.length))) socket.terminate();
    received += bytes.length;
    if (resumable && received - acknowledged >= ACK_BYTES) {
      socket.send(JSON.stringify({ type: 'ack', received: negotiated + (acknowledged = received) }));
    }
    if (received % SCREEN.length > 0) return;
    if (performance.now() < until) socket.send(SCREEN);
    else run?.resolve();
  });
  socket.on('close', () => run?.reject(new Error('A connection was closed, or its echo was wrong.')));

  return {
    close: () => (socket.close(1000), once(socket, 'close')),
    /** Gives the number of round trips, which is at least one. */
    async echoUntil(time: number): Promise<number> {
      const before = received;
      until = time;
      await new Promise<void>((resolve, reject) => {
        run = { resolve, reject };
        socket.send(SCREEN, (error) => error && reject(error));
      });
      return (received - before) / SCREEN.length;
    },
  };
}

/** Opens this many connections, and echoes once on each. */
export async function openClients(url: string, size: number, options: ClientOptions = {}) {
  const clients: Awaited<ReturnType<typeof echoClient>>[] = [];
  while (clients.length < size) {
    const users = Array.from({ length: OPENED_AT_ONCE }, (_, index) => `U${clients.length + index}`);
    const batch = await Promise.all(users.map((user) => echoClient(url, user, options)));
    await Promise.all(batch.map((client) => client.echoUntil(0)));
    clients.push(...batch);
  }
  return {
    close: () => Promise.all(clients.map((client) => client.close())),
    async echoFor(milliseconds: number) {
      const start = performance.now();
      const counts = await Promise.all(clients.map((client) => client.echoUntil(start + milliseconds)));
      return { trips: counts.reduce((sum, trips) => sum + trips), seconds: (performance.now() - start) / 1000 };
    },
  };
}
