import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** Browsers send one request at a time, and tools that send more stay far below this. */
const MAX_WAITING = 1000;
const waiting = new WeakMap<Socket, number>();

/**
 * Starts a request once those before it on its connection are answered. Node starts them all at once, and never closes
 * the responses that still wait when the client leaves, so the files that they had opened would stay open.
 */
export function inTurn({ socket }: IncomingMessage, response: ServerResponse, start: () => void): void {
  if (response.socket) return start();
  const count = (waiting.get(socket) ?? 0) + 1;
  if (count > MAX_WAITING) return void socket.destroy();
  waiting.set(socket, count);
  response.once('socket', () => {
    waiting.set(socket, waiting.get(socket)! - 1);
    // Node is still setting the response up.
    process.nextTick(start);
  });
}
