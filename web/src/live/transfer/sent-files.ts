/** The host files that this browser has written, so that a name is not used again by mistake. */
import { browserStore } from '../../data/storage.ts';

const KEY = 'greenroom.sent-files';
const VERSION = 1;
const LIMIT = 200;

interface SentFile {
  readonly host: string;
  readonly hostFile: string;
  readonly localFile: string;
}

/** For a browser that stores nothing. */
let sentByThisPage: readonly SentFile[] = [];

/** Names a host by the path of its socket at the gateway. */
export const hostOf = (socketUrl: string): string => new URL(socketUrl, location.href).pathname;

/** Hosts ignore case, and a CMS file is on disk A unless it says otherwise. */
const normalized = (hostFile: string): string =>
  hostFile
    .trim()
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/^(\S+ \S+) A\d?$/, '$1');

function stored(): readonly SentFile[] {
  const { version, files } = browserStore.read(KEY);
  return version === VERSION && Array.isArray(files) ? files : [];
}

const isFor =
  (host: string, hostFile: string) =>
  (file?: SentFile): boolean =>
    file?.host === host && file.hostFile === normalized(hostFile);

/** The name of the file that was last sent to this host file. */
export function lastSentTo(host: string, hostFile: string): string | undefined {
  return [...sentByThisPage, ...stored()].findLast(isFor(host, hostFile))?.localFile;
}

export function noteSent(host: string, hostFile: string, localFile: string): void {
  const isSame = isFor(host, hostFile);
  const added = (files: readonly SentFile[]): SentFile[] =>
    [...files.filter((file) => !isSame(file)), { host, hostFile: normalized(hostFile), localFile }].slice(-LIMIT);
  sentByThisPage = added(sentByThisPage);
  const { version = VERSION } = browserStore.read(KEY);
  if (version === VERSION) browserStore.write(KEY, { version, files: added(stored()) });
}
