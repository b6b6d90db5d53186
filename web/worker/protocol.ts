/** What the build, the page and the service worker agree on. A page and a worker of different versions do meet. */

export const WORKER_FILE = 'sw.js';
export const PAGE_FILE = 'index.html';
/** The name of the meta element in which the page has its version. */
export const VERSION_META = 'greenroom-version';

/** One file of a version. The page's `revision` is that version. */
export interface KeptFile {
  readonly url: string;
  readonly revision: string | null;
  readonly integrity?: string;
}

/**
 * Either side asks for the other's 'version'. A page asks the active worker to 'control' it, and the newest worker to
 * 'tidy' the caches.
 */
export type Message = 'version' | 'control' | 'tidy';

/** Gives nothing for a page that is not Greenroom's, such as a proxy's sign-in form. */
export const versionIn = (html: string): string | undefined =>
  new RegExp(`<meta name="${VERSION_META}" content="(\\w+)"`).exec(html)?.[1];
