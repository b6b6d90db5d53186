import { isUtf8 } from 'node:buffer';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { libraryRefusalOf, Refused } from '../access.ts';
import type { LibraryAction } from '../access.ts';
import type { DemoList } from '../protocol.ts';
import { pathOf, replyJson, TEXT } from '../reply.ts';
import { tooLarge } from './library.ts';
import type { Library } from './library.ts';
import { MAX_DEMO_BYTES } from './summaries.ts';

const LIST = '/api/demos';
const DEMO = /^\/api\/demos\/(.*)$/;
const SCRIPT = /^\/demos\/([^/]+)\.script$/;

function nameIn(path: string, pattern: RegExp): string | undefined {
  const name = pattern.exec(path)?.[1];
  try {
    return name && decodeURIComponent(name);
  } catch {
    throw new Refused(400, 'The name in this address is not valid. Check the link.');
  }
}

function revisionIn({ url = '' }: IncomingMessage, key: string): number | undefined {
  const value = new URLSearchParams(url.split('?')[1]).get(key);
  if (value === null) return undefined;
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new Refused(400, `“${key}” must be the number of a revision.`);
  return Number(value);
}

function allow(request: IncomingMessage, action: LibraryAction): void {
  const refusal = libraryRefusalOf(request, action);
  if (refusal) throw new Refused(refusal.status, refusal.message);
}

function bodyOf(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > MAX_DEMO_BYTES) return reject(tooLarge());
    const chunks: Buffer[] = [];
    let size = 0;
    // Past the limit it goes on reading and keeps nothing: to hang up would cost the client the answer.
    request.on('data', (chunk: Buffer) => {
      if ((size += chunk.length) <= MAX_DEMO_BYTES) return void chunks.push(chunk);
      chunks.length = 0;
      reject(tooLarge());
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new Refused(400, 'The upload was cut short.')));
  });
}

async function change(
  library: Library,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  allow(request, 'publish');
  const base = revisionIn(request, 'base');
  if (request.method === 'PUT') {
    return replyJson(response, base ? 200 : 201, await library.save(name, await bodyOf(request), base));
  }
  const before = revisionIn(request, 'before');
  if (before && !base) await library.deleteBefore(name, before);
  else if (base && !before) await library.delete(name, base);
  else throw new Refused(400, 'Give ?base=N to delete the demo, or ?before=N to delete its earlier revisions.');
  replyJson(response, 200, await library.lookUp(name));
}

/** False leaves the request to the bundled demo of that name. */
async function sendScript(
  library: Library,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const wanted = revisionIn(request, 'revision');
  const script = await library.read(name, wanted);
  if (!script && wanted) throw new Refused(404, `The library has no revision ${wanted} of that demo.`);
  if (!script) return false;
  allow(request, 'read');
  if (script.revision) response.setHeader('Greenroom-Revision', script.revision);
  // Not stored, so that a deleted revision lives on in no cache.
  response.writeHead(200, { 'Content-Type': isUtf8(script.bytes) ? TEXT : 'text/plain', 'Cache-Control': 'no-store' });
  response.end(script.bytes);
  return true;
}

/** Answers a request that is for the library, and says whether it was. Rejects with `Refused` for a bad one. */
export async function serveLibrary(
  library: Library,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const path = pathOf(request);
  const name = nameIn(path, DEMO);
  if (name && (request.method === 'PUT' || request.method === 'DELETE')) {
    await change(library, name, request, response);
    return true;
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') return false;
  const scriptName = nameIn(path, SCRIPT);
  if (scriptName) return sendScript(library, scriptName, request, response);
  if (!name && path !== LIST) return false;
  allow(request, 'read');
  replyJson(response, 200, name ? await library.lookUp(name) : ({ demos: await library.list() } satisfies DemoList));
  return true;
}

const VOLUME_FAULTS: Record<string, string> = {
  ENOSPC: 'has no space left',
  EDQUOT: 'has no space left',
  EACCES: 'is closed to the gateway',
  EROFS: 'is read-only',
  EPERM: 'is closed to the gateway, or is on a volume without hard links',
  ENOTSUP: 'is on a volume without hard links',
};

/** A failure of the folder in words for the user, who is not shown its path. */
export function describeFailure({ code = '' }: NodeJS.ErrnoException): string {
  return `The library's folder ${VOLUME_FAULTS[code] ?? 'could not be used'}. Tell whoever runs the gateway.`;
}
