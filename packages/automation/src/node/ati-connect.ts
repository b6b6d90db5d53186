import { env } from 'node:process';
import { parseAddress, readAuthorities, readSettingsFile } from '@greenroom/host-socket';
import type { TlsSettings } from '@greenroom/host-socket';
import type { Terminal } from '@greenroom/tn3270';
import type { Connection, SessionTarget } from '../ati/platform.ts';
import { connect } from './connect.ts';
import type { HostTarget } from './connect.ts';

const TELNET_PORT = 23;
const TLS_PORT = 992;
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;

/** Connections with one settings object share a TLS context, which takes milliseconds to build. */
let lastTls: TlsSettings = {};

function tlsOf({ caFile, certFile, keyFile = certFile, verify, startTls }: SessionTarget): TlsSettings {
  const [cert, key] = [certFile, keyFile].map((path) => path && String(readSettingsFile(path)));
  const tls = { ca: caFile && readAuthorities(caFile), cert, key, verify, startTls };
  if (JSON.stringify(tls) !== JSON.stringify(lastTls)) lastTls = tls;
  return lastTls;
}

/** Where SESSION_SSL is not set, TLS is used, as in tnz, except on Telnet's port and for loopback addresses. */
export function usesTls(target: SessionTarget, host: string, port: number | undefined): boolean {
  if (target.startTls) return true;
  if (target.tls !== undefined) return target.tls;
  if (target.caFile || target.certFile || !target.verify || port === undefined || port === TLS_PORT) return true;
  return port !== TELNET_PORT && !LOOPBACK.test(host);
}

function hostTargetOf(target: SessionTarget): HostTarget {
  if (/^wss?:\/\//i.test(target.host)) {
    if (target.tls && /^ws:/i.test(target.host)) throw new Error('A ws:// address has no TLS. Write wss://.');
    return { url: target.host, token: target.token ?? env.GREENROOM_TOKEN, tls: tlsOf(target) };
  }
  const { host, port: written } = parseAddress(target.host);
  const port = /^([^:]+|\[.+\]):\d+$/.test(target.host) ? written : target.port;
  if (!usesTls(target, host, port)) return { host, port: port ?? TELNET_PORT };
  return { host, port: port ?? (target.startTls ? TELNET_PORT : TLS_PORT), tls: tlsOf(target) };
}

/** A wait keeps the process alive by its timer, so a script that has ended exits whether or not it dropped its sessions. */
export async function connectSession(terminal: Terminal, target: SessionTarget): Promise<Connection> {
  return connect(terminal, hostTargetOf(target), { unref: true });
}
