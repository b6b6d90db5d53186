import type { Readable } from 'node:stream';
import sirv from 'sirv';
import { pathOf, reply, TEXT } from './reply.ts';
import type { Route } from './route.ts';

/** The build puts a hash of the content into the name of each of these. */
const HASHED = /^\/assets\/[\w-][\w.-]*$/;
/** What a portal's page loads across origins. It is the same for everyone, unlike demos and the API. */
export const isCode = (path: string): boolean => HASHED.test(path) || path === '/embed.js' || path === '/ati.js';

/** sirv sends gzip at any mention of it, even `gzip;q=0`. */
const takesGzip = (header = ''): boolean => /(^|,)\s*gzip\s*(,|$|;\s*q=(1|0\.0*[1-9]))/i.test(header);

/** Serves the built page from `root`, gzipped where the build made a `.gz`. It holds no secret, so needs no sign-in. */
export function staticFilesRoute(root: string): Route {
  const send = sirv(root, {
    // Looks at the disk for each request, so that a running gateway serves a new build.
    dev: true,
    etag: true,
    gzip: true,
    onNoMatch: (_, response) => reply(response, 404, 'There is no such page.'),
    setHeaders(response, path): void {
      if (path.endsWith('.script') || path.endsWith('.txt')) response.setHeader('Content-Type', TEXT);
    },
  });
  const handle: Route['handle'] = ({ request }, response) => {
    const path = pathOf(request);
    // These are set here because sirv answers 304 before it calls setHeaders.
    response.setHeader('Cache-Control', HASHED.test(path) ? 'public, max-age=31536000, immutable' : 'no-cache');
    response.setHeader('Vary', 'Accept-Encoding');
    if (isCode(path)) response.setHeader('Access-Control-Allow-Origin', '*');

    request.headers['accept-encoding'] = takesGzip(request.headers['accept-encoding']) ? 'gzip' : 'identity';
    // sirv throws on a backward range, and no file here is large enough to need ranges.
    delete request.headers.range;
    // Nor does it handle a read error, or close the file when the client leaves early.
    response.once('pipe', (file: Readable) => {
      file.on('error', () => response.destroy());
      response.once('close', () => file.destroy());
    });
    send(request, response);
  };
  return { path: /^/, handle };
}
