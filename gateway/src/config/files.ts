import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: 'This user may not read it. Check its permissions.',
};

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES)
      throw new Error('It is larger than 4 MB. Check that it is the right file.');
    return readFileSync(path);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(READ_ERRORS[code] ?? message, { cause });
  }
}

/** JSON and PEM both start with an ASCII character, so a zero byte gives UTF-16 away even with no byte-order mark. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function readJson(path: string): unknown {
  const text = decode(readBytes(path));
  const undecoded = text.indexOf('\ufffd');
  if (undecoded >= 0) throw new Error(`Line ${lineAt(text, undecoded)} is not UTF-8. Save the file as UTF-8.`);
  if (!text.trim()) throw new Error('The file is empty. Start with { "version": 1, "hosts": [] }.');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message
      .replace(/(?: in JSON)? at position (\d+).*/, (_, offset) => ` on line ${lineAt(text, Number(offset))}`)
      .replace(/ is not valid JSON$/, '')
      .replace(/\s+/g, ' ');
    const advice = 'JSON has no comments and no comma after the last item, and a backslash is written twice.';
    throw new Error(`This is not JSON: ${reason}. ${advice}`, { cause });
  }
}

/** The certificates of a PEM or DER file, as PEM. Node would take a file with none in silence, and trust nobody. */
export function readCertificates(path: string): string {
  const bytes = readBytes(path);
  try {
    const certificates = decode(bytes).match(CERTIFICATE) ?? [bytes];
    return certificates.map((certificate) => new X509Certificate(certificate).toString()).join('');
  } catch (cause) {
    throw new Error('It holds no readable certificate. Export the certificate as PEM (Base64) or DER.', { cause });
  }
}

export function readPrivateKey(path: string): string {
  const key = decode(readBytes(path));
  try {
    createPrivateKey(key);
    return key;
  } catch (cause) {
    throw new Error('It holds no readable private key. Export the key as PEM, with no passphrase.', { cause });
  }
}

/** Without the line end and the byte-order mark that an editor adds. */
export function readSecret(path: string): string {
  const secret = decode(readBytes(path)).trim();
  if (secret.includes('\ufffd')) throw new Error('It is not text. Save the secret as UTF-8, such as in Base64.');
  return secret;
}
