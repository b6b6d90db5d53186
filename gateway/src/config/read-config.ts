import { dirname, resolve } from 'node:path';
import { checkTlsSettings } from '@greenroom/host-socket';
import type { TlsSettings } from '@greenroom/host-socket';
import { indexByName } from '../hosts.ts';
import type { Host } from '../hosts.ts';
import { readCertificates, readJson, readPrivateKey } from './files.ts';
import { validateConfig } from './schema.ts';
import type { HostEntry } from './schema.ts';

export interface Config {
  readonly port?: number;
  /** The folder of the demo library. */
  readonly data?: string;
  readonly hosts: Host[];
}

/** Says where an error of `read` belongs. */
function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new Error(`${place}: ${(cause as Error).message}`, { cause });
  }
}

function tlsOf({ name, address, tls }: HostEntry, key: string, folder: string): TlsSettings | undefined {
  if (tls === false && address.tls)
    throw new Error(`${key} is false, but the address asks for TLS. Change one of them.`);
  if (typeof tls !== 'object') return tls ? {} : address.tls;
  if (tls.cert && !tls.key) throw new Error(`${key}.key is missing. A client certificate needs its private key.`);
  if (tls.key && !tls.cert) throw new Error(`${key}.cert is missing. A private key needs its client certificate.`);

  const load = (setting: 'ca' | 'cert' | 'key', read: (path: string) => string): string | undefined => {
    const path = tls[setting] && resolve(folder, tls[setting]);
    return path && within(`${key}.${setting} (${path})`, () => read(path));
  };
  const settings = {
    ...tls,
    ca: load('ca', readCertificates),
    cert: load('cert', readCertificates),
    key: load('key', readPrivateKey),
  };
  within(key, () => checkTlsSettings(settings, `"${name}"`));
  return settings;
}

/** Reads a config file and the files that it names, so that every mistake shows at the start. */
export function readConfig(path: string): Config {
  return within(path, () => {
    const config = validateConfig(readJson(path));
    const hosts = config.hosts.map((entry, index): Host => {
      const { address, ...settings } = entry;
      return { ...settings, ...address, tls: tlsOf(entry, `hosts[${index}].tls`, dirname(path)) };
    });
    within('hosts', () => indexByName(hosts));
    return { port: config.port, data: config.data && resolve(dirname(path), config.data), hosts };
  });
}
