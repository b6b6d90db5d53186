import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const FOLDER = fileURLToPath(new URL('../../../dist/web', import.meta.url));
const PREFIX = '/training/3270';
/** xterm.js injects style elements. Nothing else needs an exception. */
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'";

/** The built page as plain files under a sub-path, with no gateway and no host, and a strict security policy. */
export async function serveStatic(): Promise<{ url: string; close(): void }> {
  const files = sirv(FOLDER);
  const server = createServer((request, response) => {
    if (!request.url!.startsWith(`${PREFIX}/`)) return void response.writeHead(404).end();
    request.url = request.url!.slice(PREFIX.length);
    files(request, response.setHeader('Content-Security-Policy', POLICY));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}/`,
    close: () => server.close().closeAllConnections(),
  };
}
