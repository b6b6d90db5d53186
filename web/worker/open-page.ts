/** Chooses what opens when the user goes to the page. */
import { PAGE_FILE, versionIn, WORKER_FILE } from './protocol.ts';
import { isWhole, newestFile } from './versions.ts';

declare const self: ServiceWorkerGlobalScope;

/** How long the user waits for the server's page, and then for the files of a new version. */
const PATIENCE_MS = 4000;

/** Gives nothing for work that fails or takes too long. */
const inTime = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  Promise.race([work.catch(() => undefined), new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS))]);

async function askServer(request: Request): Promise<{ response: Response; version?: string }> {
  const response = await fetch(request);
  return { response, version: response.ok ? versionIn(await response.clone().text()) : undefined };
}

/** Ends when the server's worker has downloaded its files, or has failed to. */
async function installNewWorker(): Promise<void> {
  await self.registration.update();
  const { installing } = self.registration;
  if (installing) await new Promise((resolve) => installing.addEventListener('statechange', resolve));
}

/** The address may now serve a release without a worker, or another program. */
async function retireIfGone(): Promise<void> {
  const response = await inTime(fetch(WORKER_FILE, { method: 'HEAD', cache: 'no-store', redirect: 'manual' }));
  if (response?.status === 404) await self.registration.unregister();
}

/**
 * The server is asked first, since a proxy may answer with its sign-in, and the page's headers follow the config.
 * The kept page opens if the server is away, or has a version that has not arrived whole.
 */
export async function openPage(event: FetchEvent): Promise<Response> {
  const kept = await newestFile(PAGE_FILE).catch(() => undefined);
  if (!kept) return fetch(event.request);
  const answer = await inTime(askServer(event.request));
  if (!answer || answer.response.status >= 500) return kept;

  const { response, version } = answer;
  if (!version) event.waitUntil(retireIfGone());
  if (!version || (await isWhole(version))) return response;
  await inTime(installNewWorker());
  return (await isWhole(version)) ? response : kept;
}
