import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { WebSocket } from 'ws';

const SCREEN = randomBytes(1500);
/** As the page does. */
const ACK_BYTES = 32 * 1024;
const OPENED_AT_ONCE = 50;

/** A client that sends a screen, and the next once all of it has come back unchanged. */
async function echoClient(url: string, resumable: boolean) {
  const socket = new WebSocket(url, resumable ? ['greenroom', 'resumable'] : [], { perMessageDeflate: false });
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
      socket.send(JSON.stringify({ type: 'ack', received: (acknowledged = received) }));
    }
    if (received % SCREEN.length > 0) return;
    if (performance.now() < until) socket.send(SCREEN);
    else run?.resolve();
  });
  socket.on('close', () => run?.reject(new Error('A connection was closed, or its echo was wrong.')));
  await once(socket, 'open');
  socket.on('error', () => socket.terminate());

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
export async function openClients(url: string, size: number, resumable = false) {
  const clients: Awaited<ReturnType<typeof echoClient>>[] = [];
  while (clients.length < size) {
    const batch = await Promise.all(Array.from({ length: OPENED_AT_ONCE }, () => echoClient(url, resumable)));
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
