import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import type { ClientOptions } from 'ws';
import type { Gateway } from '../gateway.ts';
import { connectTo, firstFrame } from './setup.ts';

/** Everyone may reach every host, and ROOT is the administrator. */
export const MANAGED = {
  access: { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User' } },
  rules: [
    { users: ['*'], hosts: ['*'] },
    { users: ['ROOT'], admin: true },
  ],
};

export const as = (user: string) => ({ headers: { 'x-user': user } });

export async function opened(gateway: Gateway, options?: ClientOptions, offers?: string[]) {
  const client = await connectTo(gateway, 'ws/mvs', options, offers);
  expect(await firstFrame(client)).toMatchObject({ type: 'connected' });
  return client;
}

interface AskOptions {
  headers?: Record<string, string>;
  body?: object | string;
  ca?: string;
}

/** `route` is a method and a path under `api/admin/`. By default ROOT asks, as a plain program. */
export async function ask(
  { url }: { url: string },
  route: string,
  { headers = as('ROOT').headers, body, ca }: AskOptions = {},
) {
  const [method, path] = route.split(' ');
  const content =
    typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : (body as string | undefined);
  const about = content ? { 'content-type': 'application/json', 'content-length': Buffer.byteLength(content) } : {};
  const request = (ca ? https : http).request(`${url}api/admin/${path}`, {
    method,
    ca,
    headers: { ...about, ...headers },
  });
  const [response] = await once(request.end(content), 'response');
  const answer = await text(response);
  const { statusCode: status } = response;
  return { status, headers: response.headers, body: status === 200 ? JSON.parse(answer) : answer };
}
