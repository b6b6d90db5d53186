import type { IncomingMessage, ServerResponse } from 'node:http';

export const TEXT = 'text/plain; charset=utf-8';

export function pathOf(request: IncomingMessage): string {
  return (request.url ?? '').split('?', 1)[0];
}

export function queryOf(request: IncomingMessage): URLSearchParams {
  return new URLSearchParams(request.url?.slice(pathOf(request).length));
}

export function reply(response: ServerResponse, status: number, body: string, type = TEXT): void {
  response.writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(`${body}\n`);
}

export function replyJson(response: ServerResponse, status: number, value: object): void {
  reply(response, status, JSON.stringify(value), 'application/json');
}
