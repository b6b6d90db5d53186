import { readFileSync } from 'node:fs';
import { parseAddress } from '@greenroom/host-socket';
import type { HostSocketOptions, TlsSettings } from '@greenroom/host-socket';
import type { TerminalOptions } from '@greenroom/tn3270';
import type { Resources } from './options.ts';
import { readFlag } from './settings.ts';

/** What an s3270 host name, `[PREFIX:]...[LU,...@]HOST[:PORT][=CERTIFICATE-NAME]`, stands for. */
export interface Target {
  readonly socket: HostSocketOptions;
  readonly identity: Pick<TerminalOptions, 'lu' | 'tn3270e'>;
  /** False after `C:`, for a host that sends nothing until a key is pressed. */
  readonly hasLogonScreen: boolean;
}

const HOST_NAME = /^((?:[a-z]:)*)(?:([^@]*)@)?([^=]+)(?:=(.+))?$/i;
/** L is TLS, Y trusts any certificate, N is plain TN3270, and C expects no screen. B and T change nothing here. */
export const PREFIXES = 'BCLNTY';

function tlsOf(resources: Resources, verify: boolean, acceptedName: string | undefined): TlsSettings {
  const file = (name: string): Buffer | undefined => {
    const path = resources.get(name);
    return path ? readFileSync(path) : undefined;
  };
  const cert = file('certfile');
  return {
    ca: file('cafile'),
    cert,
    key: file('keyfile') ?? cert,
    serverName: (acceptedName ?? resources.get('accepthostname'))?.replace(/^DNS:/i, ''),
    verify: verify && readFlag(resources, 'verifyHostCert', true),
  };
}

export function parseTarget(text: string, resources: Resources): Target {
  const [, prefixText = '', lus, address = '', acceptedName] = HOST_NAME.exec(text.trim()) ?? [];
  const prefixes = prefixText.toUpperCase().replaceAll(':', '');
  const unknown = [...prefixes].find((prefix) => !PREFIXES.includes(prefix));
  if (unknown) throw new Error(`The host prefix ${unknown}: is not supported.`);
  const defaultPort = resources.get('port');
  const needsPort = defaultPort !== undefined && !/:\d+$/.test(address);
  const timeoutSeconds = Number(resources.get('connecttimeout'));
  return {
    socket: {
      ...parseAddress(needsPort ? `${address}:${defaultPort}` : address),
      tls: prefixes.includes('L') ? tlsOf(resources, !prefixes.includes('Y'), acceptedName) : undefined,
      timeoutMs: timeoutSeconds > 0 ? timeoutSeconds * 1000 : undefined,
    },
    identity: { lu: lus?.split(','), tn3270e: !prefixes.includes('N') },
    hasLogonScreen: !prefixes.includes('C'),
  };
}
