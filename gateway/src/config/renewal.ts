import { unwatchFile, watchFile } from 'node:fs';
import type { Host } from '../hosts.ts';
import type { Log } from '../log.ts';
import type { Settings } from './settings.ts';

/** The parts of a config that hold certificates. */
export interface CertificateSettings extends Pick<Settings, 'https'> {
  readonly hosts: Host[];
}

export interface CertificateFiles {
  readonly paths: readonly string[];
  /** Throws as the start of the gateway would. */
  read(): CertificateSettings;
}

/** Polling follows a symbolic link to its new target, which is how certbot and Kubernetes renew. File events do not. */
const POLL_MS = 1000;

/** Reads all the files again whenever one changes. Returns a function that stops watching. */
export function followRenewals(
  { paths, read }: CertificateFiles,
  use: (renewed: CertificateSettings) => void,
  log?: Log,
): () => void {
  const renew = (): void => {
    try {
      use(read());
      log?.info('A certificate file has changed. New connections use it.');
    } catch (error) {
      log?.warn({ detail: (error as Error).message }, 'A certificate file has changed, but the old ones stay in use.');
    }
  };
  const distinct = [...new Set(paths)];
  for (const path of distinct) watchFile(path, { interval: POLL_MS }, renew);
  return () => distinct.forEach((path) => unwatchFile(path, renew));
}
