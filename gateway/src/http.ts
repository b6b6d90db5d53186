import { STATUS_CODES } from 'node:http';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Refused, refusalOf } from './access.ts';
import type { Refusal } from './access.ts';
import type { ConnectOptions } from './bridge.ts';
import type { Library } from './library/library.ts';
import { describeFailure, serveLibrary } from './library/routes.ts';
import type { HostList } from './protocol.ts';
import { pathOf, reply, replyJson, TEXT } from './reply.ts';
import { staticFiles } from './static-files.ts';

interface Site extends Pick<ConnectOptions, 'log'> {
  readonly hostList: HostList;
  readonly webRoot: string;
  readonly library?: Library;
}

/** An upgrade has no response object, only its socket. */
export function refuseUpgrade(socket: Duplex, { status, message }: Refusal): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: ${TEXT}`;
  socket.on('error', () => socket.destroy());
  socket.end(`${head}\r\n\r\n${message}\n`, () => socket.destroy());
}

/** Answers everything that is not a WebSocket. */
export function httpRoutes({ hostList, webRoot, library, log }: Site): RequestListener {
  const files = staticFiles(webRoot);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = pathOf(request);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // It tells nothing, and health probes send whatever Host they like.
    if (path === '/healthz') return reply(response, 200, 'ok');

    const refusal = refusalOf(request);
    if (refusal) return reply(response, refusal.status, refusal.message);
    if (library && (await serveLibrary(library, request, response))) return;
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return reply(response.setHeader('Allow', 'GET, HEAD'), 405, 'Use GET.');
    }
    if (path === '/api/hosts') return replyJson(response, 200, hostList);
    if (path.startsWith('/ws/')) {
      const advice = 'This address takes a WebSocket. A proxy in between must pass on the Upgrade header.';
      return reply(response.setHeader('Upgrade', 'websocket'), 426, advice);
    }
    return files(request, response);
  }

  return (request, response) =>
    answer(request, response).catch((error: Error) => {
      if (error instanceof Refused) return reply(response, error.status, error.message);
      log?.warn({ path: pathOf(request), detail: error.message }, 'A request failed.');
      if (response.headersSent) response.destroy();
      else reply(response, 500, describeFailure(error));
    });
}
