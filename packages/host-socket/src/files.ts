import { X509Certificate } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeUnicode } from '@greenroom/codepages/text-file';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const CERTIFICATE = /-----BEGIN (TRUSTED |X509 )?CERTIFICATE-----[^-]+-----END \1CERTIFICATE-----/g;

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: 'This user may not read it. Check its permissions.',
};

/** A pipe or a device does not tell its size, so the limit is on what is read. */
function readStart(path: string, maxBytes: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafeSlow(maxBytes);
    let size = 0;
    for (let count = -1; count !== 0 && size < maxBytes; size += count) {
      count = readSync(file, buffer, size, maxBytes - size, null);
    }
    return Buffer.from(buffer.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

/** A file of settings, keys or certificates. Errors leave it to the caller to name the file. */
export function readSmallFile(path: string): Buffer {
  try {
    const bytes = readStart(path, MAX_FILE_BYTES + 1);
    if (bytes.length > MAX_FILE_BYTES) throw new Error('It is larger than 4 MB. Check that it is the right file.');
    return bytes;
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(READ_ERRORS[code] ?? message, { cause });
  }
}

function asPem(certificate: string | Buffer): string {
  const pem = new X509Certificate(certificate).toString();
  // OpenSSL's own form also says what the certificate is not trusted for, which must not be lost.
  return typeof certificate === 'string' && certificate.includes('BEGIN TRUSTED') ? `${certificate}\n` : pem;
}

/** The certificates of a PEM or DER file, as PEM. Node would silently accept a file with none, and then trust no host. */
export function readCertificates(path: string): string {
  const bytes = readSmallFile(path);
  try {
    const certificates = decodeUnicode(bytes).match(CERTIFICATE) ?? [bytes];
    return certificates.map(asPem).join('');
  } catch (cause) {
    throw new Error('It holds no readable certificate. Export the certificate as PEM (Base64) or DER.', { cause });
  }
}

const withPathInErrors =
  <Content>(read: (path: string) => Content) =>
  (path: string): Content => {
    try {
      return read(path);
    } catch (cause) {
      throw new Error(`${path}: ${(cause as Error).message}`, { cause });
    }
  };

export const readAuthorities = withPathInErrors(readCertificates);
export const readSettingsFile = withPathInErrors(readSmallFile);
