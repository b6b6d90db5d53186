import type { RequestListener } from 'node:http';
import type { Readable } from 'node:stream';
import sirv from 'sirv';
import { reply, TEXT } from './reply.ts';

/** Serves the built page from the folder `root`. */
export function staticFiles(root: string): RequestListener {
  const send = sirv(root, {
    // Looks at the disk for each request, so that a running gateway serves a new build.
    dev: true,
    etag: true,
    onNoMatch: (_, response) => reply(response, 404, 'There is no such page.'),
    setHeaders(response, path): void {
      // The build puts a hash of the content into the name of each asset.
      const forGood = path.startsWith('/assets/') && !path.includes('..');
      response.setHeader('Cache-Control', forGood ? 'public, max-age=31536000, immutable' : 'no-cache');
      if (path.endsWith('.script')) response.setHeader('Content-Type', TEXT);
    },
  });
  return (request, response) => {
    // sirv throws on a backward range, and no file here is large enough to need ranges.
    delete request.headers.range;
    // Nor does it handle a read error, or close the file when the client leaves early.
    response.once('pipe', (file: Readable) => {
      file.on('error', () => response.destroy());
      response.once('close', () => file.destroy());
    });
    send(request, response);
  };
}
