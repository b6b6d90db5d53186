/**
 * The versions of the page that this browser keeps, each in a cache of its own. Workbox's precaching is not used,
 * because it has one cache, and deletes the old files as soon as a new worker starts.
 */
import { PAGE_FILE, versionIn } from './protocol.ts';
import type { KeptFile } from './protocol.ts';

declare const self: ServiceWorkerGlobalScope;

/** Several Greenrooms may share an origin, and so its caches. */
const PREFIX = `greenroom.page.v1 ${self.registration.scope} `;
/** Few enough to leave connections free for the page. */
const DOWNLOADS_AT_ONCE = 3;

export const keptFile = (version: string, file: string): Promise<Response | undefined> =>
  caches.match(file, { cacheName: PREFIX + version, ignoreVary: true });

/** The page is stored last, so a version that has it has everything. */
export const isWhole = async (version: string): Promise<boolean> => (await keptFile(version, PAGE_FILE)) !== undefined;

export const keptVersions = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));

export const deleteVersion = (version: string): Promise<boolean> => caches.delete(PREFIX + version);

/** From the newest version that has it. A file with a hash in its name is the same in all of them. */
export async function newestFile(file: string): Promise<Response | undefined> {
  for (const version of (await keptVersions()).reverse()) {
    const response = await keptFile(version, file);
    if (response) return response;
  }
  return undefined;
}

/** The integrity check refuses what a proxy, or a server with another version, sends in place of the file. */
async function fetchFile({ url, revision, integrity }: KeptFile): Promise<Response> {
  const get = async (cache: RequestCache): Promise<Response> => {
    const response = await fetch(url, { integrity, cache, priority: 'low' });
    if (!response.ok) throw new Error(`The server answered ${url} with status ${response.status}.`);
    // Some static servers redirect from a name that ends in .html, and a browser opens no page that is marked so.
    return new Response(response.body, response);
  };
  if (revision) return get('no-cache');
  // The browser's cache has what the page has just loaded, but may also have kept a wrong answer.
  return (await newestFile(url)) ?? get('default').catch(() => get('reload'));
}

/** Throws unless the version is whole afterwards. The next try goes on where this one stopped. */
export async function download(version: string, files: readonly KeptFile[]): Promise<void> {
  if (await isWhole(version)) return;
  const cache = await caches.open(PREFIX + version);
  const waiting = files.filter(({ url }) => url !== PAGE_FILE);
  async function takeTurns(): Promise<void> {
    for (let file; (file = waiting.pop());) {
      if (!(await keptFile(version, file.url))) await cache.put(file.url, await fetchFile(file));
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, takeTurns));

  // It has no integrity check, since an administrator may edit it.
  const page = await fetchFile({ url: PAGE_FILE, revision: version });
  if (versionIn(await page.clone().text()) !== version) throw new Error('The server has another version by now.');
  await cache.put(PAGE_FILE, page);
}
