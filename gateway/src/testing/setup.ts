import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import type { RequestOptions } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { ClientOptions } from 'ws';
import { listen } from '../../../tests/support/servers.ts';
import { startGateway } from '../gateway.ts';
import type { Gateway, GatewayOptions } from '../gateway.ts';
import type { ControlMessage } from '@greenroom/gateway-client/protocol';

export const until = <Value>(condition: () => Value) => vi.waitUntil(condition, { timeout: 20_000, interval: 10 });

/** A temporary folder that holds these files. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-gateway-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const auditLinesIn = (file: string) =>
  (readFileSync(file, 'utf8').match(/.+/g) ?? []).map((line) => JSON.parse(line));

export async function gatewayWith(options: Partial<GatewayOptions>): Promise<Gateway> {
  const gateway = await startGateway({ port: 0, hosts: [], webRoot: folderWith({}), ...options });
  onTestFinished(gateway.close);
  return gateway;
}

/** Unlike fetch, this sends the path and the Host header as they are given. */
export async function get({ url }: Gateway, path: string, options: RequestOptions = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** A server, and the settings that offer it as the host "mvs". */
export async function hostThat(...args: Parameters<typeof listen>) {
  const server = await listen(...args);
  onTestFinished(server.close);
  return { sockets: server.sockets, host: { name: 'mvs', host: '127.0.0.1', port: server.port } };
}

/** Opens a WebSocket, and keeps all that arrives on it. */
export async function connectTo({ url }: Gateway, path = 'ws/mvs', options?: ClientOptions, offers: string[] = []) {
  const socket = new WebSocket(url + path, offers, options);
  const frames: (Buffer | ControlMessage)[] = [];
  socket.on('message', (data: Buffer, isBinary) => frames.push(isBinary ? data : JSON.parse(String(data))));
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return { socket, frames, closed, bytes: () => Buffer.concat(frames.filter(Buffer.isBuffer)) };
}

/** A browser's WebSocket opens even when it is refused, so only this frame shows whether it was. */
export const firstFrame = ({ frames }: { frames: unknown[] }) => until(() => frames[0]);
