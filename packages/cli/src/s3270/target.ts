import { createPrivateKey } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress, readAuthorities, readSettingsFile } from '@greenroom/host-socket';
import type { HostSocketOptions, TlsSettings } from '@greenroom/host-socket';
import type { TerminalOptions } from '@greenroom/tn3270';
import { readFlag } from './resources.ts';
import type { Resources } from './resources.ts';
import { isOn, settingText } from './settings.ts';

/** What an s3270 host name, `[PREFIX:]...[LU,...@]HOST[:PORT][=CERTIFICATE-NAME]`, stands for. */
export interface Target {
  /** As the script wrote it. */
  readonly name: string;
  readonly socket: HostSocketOptions;
  /** The settings for a host that offers STARTTLS. Their files are read only then. */
  readonly startTls?: () => TlsSettings;
  readonly identity: Pick<TerminalOptions, 'lu' | 'tn3270e' | 'deviceName' | 'contentionResolution' | 'unlockOnBind'>;
  /** The terminal type to tell this host, given the usual one. */
  typeFor(usual: string): string;
  readonly beginsInLineMode: boolean;
  /** False after `C:`, for a host that sends nothing until a key is pressed. */
  readonly hasLogonScreen: boolean;
}

/** Prefixes may also follow the LU, as they do when Mainframe3270 puts an LU before a host name that has them. */
const HOST_NAME = /^((?:[a-z]:)*)(?:([^@]*)@((?:[ablcnpsty]:(?!\d+$))*))?([^=]+)(?:=(.+))?$/i;
/**
 * A begins in line mode, C expects no screen, L is TLS, N is plain TN3270, S is a terminal without extended data
 * streams, and Y trusts any certificate. B and T change nothing here. P, which goes by way of another host, is refused.
 */
export const PREFIXES = 'ACLNSBYT';

function unlockKey(key: Buffer, password: string): string | Buffer {
  const path = /^file:(.*)/i.exec(password)?.[1];
  const passphrase = path ? String(readSettingsFile(path)).split(/\r?\n/)[0] : password.replace(/^string:/i, '');
  try {
    return createPrivateKey({ key, passphrase }).export({ type: 'pkcs8', format: 'pem' });
  } catch {
    throw new Error('The key password does not open the key file.');
  }
}

function authorities(resources: Resources): string | undefined {
  const [file, folder] = [resources.get('cafile'), resources.get('cadir')];
  // OpenSSL finds the certificates of a folder by these names, which `openssl rehash` makes.
  const hashed = folder ? readdirSync(folder).filter((name) => /^[\da-f]{8}\.\d+$/.test(name)) : [];
  const paths = [...(file ? [file] : []), ...hashed.map((name) => join(folder!, name))];
  if (folder && paths.length === 0) throw new Error(`${folder} has no certificates. Run "openssl rehash" on it.`);
  return paths.map(readAuthorities).join('\n') || undefined;
}

export function tlsOf(resources: Resources, verify: boolean, acceptedName: string | undefined): TlsSettings {
  const file = (name: string): Buffer | undefined => {
    const path = resources.get(name);
    return path ? readSettingsFile(path) : undefined;
  };
  const cert = file('chainfile') ?? file('certfile');
  const key = file('keyfile') ?? cert;
  const password = resources.get('keypasswd');
  return {
    ca: authorities(resources),
    cert,
    key: key && password ? unlockKey(key, password) : key,
    serverName: (acceptedName ?? resources.get('accepthostname'))?.replace(/^DNS:/i, '') || undefined,
    verify: verify && isOn(resources, 'verifyHostCert'),
  };
}

export function parseTarget(text: string, resources: Resources): Target {
  if (text.includes('://')) throw new Error('Write the host as HOST:PORT, or as L:HOST:PORT for TLS.');
  const [, beforeLus = '', lus, afterLus = '', address = '', acceptedName] = HOST_NAME.exec(text.trim()) ?? [];
  const prefixes = (beforeLus + afterLus).toUpperCase().replaceAll(':', '');
  const unknown = [...prefixes].find((prefix) => !PREFIXES.includes(prefix));
  if (unknown) throw new Error(`The host prefix ${unknown}: is not supported.`);
  const defaultPort = resources.get('port');
  const needsPort = defaultPort !== undefined && !/:\d+$/.test(address);
  const timeoutSeconds = Number(resources.get('connecttimeout'));
  const tls = (): TlsSettings => tlsOf(resources, !prefixes.includes('Y'), acceptedName);
  const beginsInLineMode = prefixes.includes('A') || readFlag(resources, 'nvtMode', false);
  return {
    name: text,
    startTls: !prefixes.includes('L') && isOn(resources, 'startTls') ? tls : undefined,
    socket: {
      ...parseAddress(needsPort ? `${address}:${defaultPort}` : address),
      tls: prefixes.includes('L') ? tls() : undefined,
      timeoutMs: timeoutSeconds > 0 ? timeoutSeconds * 1000 : undefined,
    },
    identity: {
      lu: lus?.split(','),
      tn3270e: !prefixes.includes('N'),
      deviceName: settingText(resources, 'devName') || undefined,
      contentionResolution: isOn(resources, 'contentionResolution'),
      unlockOnBind: isOn(resources, 'bindUnlock'),
    },
    typeFor(usual) {
      if (settingText(resources, 'termName')) return usual;
      if (beginsInLineMode) return 'xterm';
      return prefixes.includes('S') ? usual.replace(/-E$/, '') : usual;
    },
    beginsInLineMode,
    hasLogonScreen: !prefixes.includes('C'),
  };
}
