/**
 * The service worker. It answers for the page and its own files, and leaves every other request to the browser.
 * It serves any version that has been downloaded, so a new worker only downloads its own, and then waits until all
 * pages are closed. A worker that took over sooner could leave a page that loads at that moment without an answer.
 */
import { askVersion } from './ask-version.ts';
import { openPage } from './open-page.ts';
import { PAGE_FILE } from './protocol.ts';
import type { KeptFile, Message } from './protocol.ts';
import { deleteVersion, download, keptFile, keptVersions, newestFile } from './versions.ts';

/** The build puts the list of files in place of `__WB_MANIFEST`. */
declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: KeptFile[] };

const FILES = self.__WB_MANIFEST;
const VERSION = FILES.find(({ url }) => url === PAGE_FILE)!.revision!;

/** The path below the page's folder, for an address in that folder. */
function fileOf(address: string): string | undefined {
  const { origin, pathname } = new URL(address);
  const [path, { scope }] = [origin + pathname, self.registration];
  return path.startsWith(scope) ? path.slice(scope.length) || PAGE_FILE : undefined;
}

/** For a file that has the same name in all versions, but must match the code of the page that asks. */
async function fileForPage(clientId: string, file: string): Promise<Response | undefined> {
  const client = await self.clients.get(clientId);
  const version = client && (await askVersion(client));
  return version ? keptFile(version, file) : undefined;
}

function answerFor(event: FetchEvent): Promise<Response> | undefined {
  const { request, clientId } = event;
  const file = fileOf(request.url);
  if (request.method !== 'GET' || file === undefined) return undefined;
  // A frame gets the server's page alone, whose headers say who may frame it today.
  if (request.mode === 'navigate')
    return file === PAGE_FILE && request.destination === 'document' ? openPage(event) : undefined;

  const orFetch = async (kept: Promise<Response | undefined>): Promise<Response> =>
    (await kept.catch(() => undefined)) ?? fetch(request);
  if (file.startsWith('assets/')) return orFetch(newestFile(file));
  const listed = file === PAGE_FILE ? undefined : FILES.find(({ url }) => url === file);
  if (!listed) return undefined;
  return orFetch(listed.integrity ? fileForPage(clientId, file) : newestFile(file));
}

async function install(): Promise<void> {
  try {
    await download(VERSION, FILES);
  } catch (error) {
    // The worker in use would otherwise keep its user on the old version for as long as the disk is full.
    if ((error as Error).name === 'QuotaExceededError') void self.registration.unregister();
    throw error;
  }
}

/** Deletes nothing while a new version arrives, or while any page does not say which one it has. */
async function deleteUnusedVersions(): Promise<void> {
  const { waiting } = self.registration;
  const kept = await keptVersions();
  const windows = await self.clients.matchAll({ includeUncontrolled: true });
  const inUse = await Promise.all(windows.filter(({ url }) => fileOf(url) === PAGE_FILE).map(askVersion));
  if (inUse.includes(undefined) || self.registration.installing || self.registration.waiting !== waiting) return;
  await Promise.all(kept.filter((version) => version !== VERSION && !inUse.includes(version)).map(deleteVersion));
}

async function tidy(): Promise<void> {
  // The user or the browser may have emptied the cache.
  await download(VERSION, FILES);
  await deleteUnusedVersions();
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const answer = answerFor(event);
  if (answer) event.respondWith(answer);
});
self.addEventListener('message', (event) => {
  const message: Message = event.data;
  if (message === 'version') event.ports[0].postMessage(VERSION);
  if (message === 'control') event.waitUntil(self.clients.claim());
  if (message === 'tidy') event.waitUntil(tidy());
});
