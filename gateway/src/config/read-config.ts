import { createPrivateKey, X509Certificate } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { checkTlsSettings, readCertificates } from '@greenroom/host-socket';
import type { TlsSettings } from '@greenroom/host-socket';
import type { CentralProfile } from '../access/profiles.ts';
import { indexByName } from '../hosts.ts';
import type { Host } from '../hosts.ts';
import { withErrorPrefix } from './settings.ts';
import type { Settings } from './settings.ts';
import { readJson, readPrivateKey } from './files.ts';
import type { Load } from './files.ts';
import { accessOf } from './read-access.ts';
import { profilesOf } from './read-profiles.ts';
import type { CertificateFiles, CertificateSettings } from './renewal.ts';
import { validateConfig } from './schema.ts';
import type { HostEntry } from './schema.ts';

export interface Config extends Settings {
  readonly version: 1;
  readonly port?: number;
  /** The folder of the demo library. */
  readonly data?: string;
  readonly hosts: Host[];
  readonly profiles?: readonly CentralProfile[];
  readonly certificateFiles?: CertificateFiles;
}

function tlsOf({ name, address, tls }: HostEntry, key: string, load: Load): TlsSettings | undefined {
  if (tls === false && address.tls)
    throw new Error(`${key} is false, but the address asks for TLS. Change one of them.`);
  if (typeof tls !== 'object') return tls ? {} : address.tls;
  if (tls.cert && !tls.key) throw new Error(`${key}.key is missing. A client certificate needs its private key.`);
  if (tls.key && !tls.cert) throw new Error(`${key}.cert is missing. A private key needs its client certificate.`);

  const settings = {
    ...tls,
    ca: tls.ca && load(`${key}.ca`, tls.ca, readCertificates),
    cert: tls.cert && load(`${key}.cert`, tls.cert, readCertificates),
    key: tls.key && load(`${key}.key`, tls.key, readPrivateKey),
  };
  withErrorPrefix(key, () => checkTlsSettings(settings, `"${name}"`));
  return settings;
}

function httpsOf(files: { cert: string; key: string }, load: Load): Settings['https'] {
  const cert = load('https.cert', files.cert, readCertificates);
  const key = load('https.key', files.key, readPrivateKey);
  if (new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) return { cert, key };
  throw new Error("https.key is not the key of the first certificate in https.cert. Put the gateway's own first.");
}

/** Reads a config file and the files that it names, so that every mistake shows at the start. */
export function readConfig(path: string): Config {
  const resolvePath = (file: string): string => resolve(dirname(path), file);
  const load: Load = (key, file, read) => {
    // A key or a secret that was pasted in place of a path must not appear in the error.
    if (file.includes('-----BEGIN')) throw new Error(`${key} holds PEM text. Save that as a file, and give its path.`);
    return withErrorPrefix(/secretFile$/i.test(key) ? key : `${key} (${resolvePath(file)})`, () =>
      read(resolvePath(file)),
    );
  };
  return withErrorPrefix(path, () => {
    const json = readJson(path, { example: '{ "version": 1, "hosts": [] }' });
    const { hosts: entries, https, access, audit, data, profiles, ...plain } = validateConfig(json);
    const read = (): CertificateSettings => ({
      hosts: entries.map((entry, index): Host => {
        const { address, ...settings } = entry;
        return { ...settings, ...address, tls: tlsOf(entry, `hosts[${index}].tls`, load) };
      }),
      https: https && httpsOf(https, load),
    });
    const certificates = read();
    withErrorPrefix('hosts', () => indexByName(certificates.hosts));
    const hostFiles = entries.flatMap(({ tls }) => (typeof tls === 'object' ? [tls.ca, tls.cert, tls.key] : []));
    const paths = [https?.cert, https?.key, ...hostFiles].filter((file) => file !== undefined).map(resolvePath);
    return {
      ...plain,
      ...certificates,
      certificateFiles: paths.length > 0 ? { paths, read } : undefined,
      access: access && accessOf(access, load),
      profiles: profiles && profilesOf(profiles, load),
      audit: audit && (audit === '-' ? audit : resolvePath(audit)),
      data: data && resolvePath(data),
    };
  });
}
