import { IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Refused } from '../refused.ts';
import { TEXT } from './reply.ts';

/** Node's parser sets `upgrade`, and its server then reads it to choose between the events 'upgrade' and 'request'. */
class Request extends IncomingMessage {
  declare private offersUpgrade?: boolean;

  get upgrade(): boolean {
    return Boolean(this.offersUpgrade) && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Options for a server that answers any other offer to upgrade as a plain request. Some clients always offer h2c. */
export const ONLY_WEBSOCKETS = { IncomingMessage: Request };

/** An upgrade has no response object, only its socket. */
export function refuseUpgrade(socket: Duplex, { status, message }: Refused): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: ${TEXT}`;
  const challenge = status === 401 ? '\r\nWWW-Authenticate: Bearer' : '';
  socket.end(`${head}${challenge}\r\n\r\n${message}\n`, () => socket.destroy());
}
