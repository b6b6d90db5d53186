import { isUtf8 } from 'node:buffer';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tokenOf } from '../access/identity.ts';
import { Refused } from '../refused.ts';
import type { LibraryAction } from '../access/rules.ts';
import type { Site } from '../access/sites.ts';
import type { Audit } from '../monitoring/audit.ts';
import type { Visitor } from '../access/access-control.ts';
import type { DemoList, NameInfo } from '@greenroom/gateway-client/protocol';
import { pathOf, queryOf, replyJson, TEXT } from '../http/reply.ts';
import { tooLarge } from './library.ts';
import type { Library } from './library.ts';
import { MAX_DEMO_BYTES } from './summaries.ts';

interface Call {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly site: Site;
  readonly visitor: () => Promise<Visitor>;
  readonly audit: Audit;
  /** The largest upload. */
  readonly maxBytes?: number;
}

const DEEDS = { read: 'see the demos in the library', publish: 'change the library' };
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

function revisionIn(request: IncomingMessage, key: string): number | undefined {
  const value = queryOf(request).get(key);
  if (value === null) return undefined;
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new Refused(400, `“${key}” must be the number of a revision.`);
  return Number(value);
}

async function allow({ request, site, visitor }: Call, action: LibraryAction): Promise<Visitor> {
  const known = await visitor();
  if (!known.rights.mayUseLibrary(action)) throw known.rights.refusal(DEEDS[action]);
  // A write shows our Origin, in case something on the way drops a foreign one. A token is never sent unawares.
  if (action === 'publish' && site !== 'own' && !(site === 'none' && known.identity.user && tokenOf(request))) {
    throw new Refused(
      403,
      "To change the library, send this gateway's address as the Origin header.",
      'foreign-origin',
    );
  }
  return known;
}

function bodyOf({ request, maxBytes = MAX_DEMO_BYTES }: Call): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > maxBytes) return reject(tooLarge(maxBytes));
    const chunks: Buffer[] = [];
    let size = 0;
    // Past the limit it goes on reading and keeps nothing: to hang up would cost the client the answer.
    request.on('data', (chunk: Buffer) => {
      if ((size += chunk.length) <= maxBytes) return void chunks.push(chunk);
      chunks.length = 0;
      reject(tooLarge(maxBytes));
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new Refused(400, 'The upload was cut short.')));
  });
}

async function lookUp(
  library: Library,
  name: string,
  { maxBytes = MAX_DEMO_BYTES }: Call,
  { rights }: Visitor,
): Promise<NameInfo> {
  const info = { ...(await library.lookUp(name)), maxBytes };
  if (rights.mayUseLibrary('publish')) return info;
  return { ...info, readOnly: rights.refusal(DEEDS.publish).message };
}

async function change(library: Library, name: string, call: Call): Promise<void> {
  const { request, response, audit } = call;
  const visitor = await allow(call, 'publish');
  const base = revisionIn(request, 'base');
  if (request.method === 'PUT') {
    const saved = await library.save(name, await bodyOf(call), base);
    audit({ event: 'saved', ...visitor.who, demo: name, revision: saved.revision });
    return replyJson(response, base ? 200 : 201, saved);
  }
  const before = revisionIn(request, 'before');
  if (before && !base) await library.deleteBefore(name, before);
  else if (base && !before) await library.delete(name, base);
  else throw new Refused(400, 'Give ?base=N to delete the demo, or ?before=N to delete its earlier revisions.');
  audit({ event: 'deleted', ...visitor.who, demo: name, before });
  replyJson(response, 200, await lookUp(library, name, call, visitor));
}

/** False leaves the request to the bundled demo of that name, which is as open as the page. */
async function sendScript(library: Library, name: string, call: Call): Promise<boolean> {
  const { request, response } = call;
  const wanted = revisionIn(request, 'revision');
  try {
    await allow(call, 'read');
  } catch (refusal) {
    // Any other name is refused alike, so that a stranger cannot learn which exist.
    if ((await library.bundledNames()).includes(name.toLowerCase())) return false;
    throw refusal;
  }
  const script = await library.read(name, wanted);
  if (!script && wanted) throw new Refused(404, `The library has no revision ${wanted} of that demo.`);
  if (!script) return false;
  if (script.revision) response.setHeader('Greenroom-Revision', script.revision);
  // Not stored, so that a deleted revision lives on in no cache.
  response.writeHead(200, { 'Content-Type': isUtf8(script.bytes) ? TEXT : 'text/plain', 'Cache-Control': 'no-store' });
  response.end(script.bytes);
  return true;
}

/** Answers a request that is for the library, and says whether it was. Rejects with `Refused` for a bad one. */
export async function serveLibrary(library: Library, call: Call): Promise<boolean> {
  const { request, response } = call;
  const path = pathOf(request);
  const name = nameIn(path, DEMO);
  if (name && (request.method === 'PUT' || request.method === 'DELETE')) {
    await change(library, name, call);
    return true;
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') return false;
  const scriptName = nameIn(path, SCRIPT);
  if (scriptName) return sendScript(library, scriptName, call);
  if (!name && path !== LIST) return false;
  const visitor = await allow(call, 'read');
  if (name) replyJson(response, 200, await lookUp(library, name, call, visitor));
  else replyJson(response, 200, { demos: await library.list() } satisfies DemoList);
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
