import { constants } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, createSecureContext, DEFAULT_CIPHERS } from 'node:tls';
import type { SecureContext, TLSSocket } from 'node:tls';
import { explainSocketError, HostSocketError } from './errors.ts';

export const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

/** Certificates and keys are PEM text, not file names. */
export interface TlsSettings {
  /** Begin in the clear, and turn to TLS by Telnet's START_TLS. A host that does not offer it is refused. */
  readonly startTls?: boolean;
  /** The authorities to trust, in place of the public ones. They need not be roots. */
  readonly ca?: string | Buffer;
  /** The name that the certificate must have. By default it is the one connected to. */
  readonly serverName?: string;
  /** 'TLSv1.2' by default. */
  readonly minVersion?: (typeof TLS_VERSIONS)[number];
  /** An OpenSSL cipher list. */
  readonly ciphers?: string;
  /** A client certificate, with its `key`. */
  readonly cert?: string | Buffer;
  readonly key?: string | Buffer;
  /** False accepts any certificate, so the host's identity is not checked. */
  readonly verify?: boolean;
}

const RECORD_HEADER_BYTES = 5;
const STALL_CHECK_MS = 500;
const CERTIFICATE_CHECK_WAIT_MS = 1000;

/** A context takes milliseconds to build and holds its own CA store, so connections with one settings object share it. */
const contexts = new WeakMap<TlsSettings, SecureContext>();

function buildContext({ ca, cert, key, ciphers, minVersion = 'TLSv1.2' }: TlsSettings): SecureContext {
  // Sites hand out the CA that issued the host's certificate, and OpenSSL by itself trusts nothing but a root.
  const options = { ca, cert, key, ciphers, minVersion, allowPartialTrustChain: Boolean(ca) };
  if (minVersion === 'TLSv1.2' || minVersion === 'TLSv1.3') return createSecureContext(options);
  // Versions before 1.2 work in OpenSSL 3 only at security level 0 and with legacy renegotiation allowed.
  const list = ciphers ?? DEFAULT_CIPHERS;
  return createSecureContext({
    ...options,
    ciphers: list.includes('@SECLEVEL') ? list : `${list}:@SECLEVEL=0`,
    secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  });
}

function contextFor(settings: TlsSettings, label: string): SecureContext {
  try {
    if (!contexts.has(settings)) contexts.set(settings, buildContext(settings));
    return contexts.get(settings)!;
  } catch (error) {
    throw new HostSocketError('tls-settings', label, error);
  }
}

/** Throws the error that every connection with these settings would fail with. */
export function checkTlsSettings(settings: TlsSettings, label: string): void {
  contextFor(settings, label);
}

export interface Handshake {
  readonly host: string;
  readonly label: string;
  readonly settings: TlsSettings;
  readonly signal: AbortSignal;
}

/** Waits until the socket has data or has closed. Returns false if `waitMs` passed first. */
export async function waitUntilReadable(socket: Socket, signal: AbortSignal, waitMs?: number): Promise<boolean> {
  const done = new AbortController();
  const until = { signal: AbortSignal.any([signal, done.signal]) };
  const waits: Promise<unknown>[] = [once(socket, 'readable', until), once(socket, 'close', until)];
  if (waitMs) waits.push(sleep(waitMs, false, until));
  return (await Promise.race(waits).finally(() => done.abort())) !== false;
}

/** Runs the TLS handshake on an open connection. */
export async function secure(plain: Socket, { host, label, settings, signal }: Handshake): Promise<TLSSocket> {
  const name = settings.serverName ?? host;
  const socket = connect({
    socket: plain,
    host: name,
    // An IP address may not be sent as the server's name (RFC 6066, section 3).
    servername: isIP(name) ? undefined : name,
    secureContext: contextFor(settings, label),
    rejectUnauthorized: settings.verify !== false,
  });
  // Node leaves a socket open after an alert that comes once the handshake is done.
  socket.on('error', () => socket.destroy());

  // A plain Telnet host greets with three bytes and waits. OpenSSL would wait as well, for the rest of a header.
  const clearBytes = plain.bytesRead;
  let lastCount = 0;
  const gotShortGreeting = (): boolean =>
    plain.bytesRead > clearBytes && plain.bytesRead < clearBytes + RECORD_HEADER_BYTES;
  const stallCheck = setInterval(() => {
    if (gotShortGreeting() && plain.bytesRead === lastCount) socket.destroy(new HostSocketError('not-tls', label));
    lastCount = plain.bytesRead;
  }, STALL_CHECK_MS);

  // TLS 1.2 has one alert for "no cipher in common" and "no client certificate". Only the second comes after the keys.
  let hasKeys = false;
  socket.once('keylog', () => (hasKeys = true));

  try {
    await once(socket, 'secureConnect', { signal });
    if (settings.cert) {
      // Some hosts check a client certificate after the handshake, and refuse it by closing without sending anything.
      const answered = await waitUntilReadable(socket, signal, CERTIFICATE_CHECK_WAIT_MS);
      if (answered && socket.readableLength === 0) throw new HostSocketError('client-certificate-refused', label);
    }
    return socket;
  } catch (original) {
    const error = explainSocketError(original, label);
    const notTls = gotShortGreeting();
    socket.destroy();
    if (notTls) throw new HostSocketError('not-tls', label, original);
    if (error.cause !== 'reset' && error.cause !== 'tls-handshake') throw error;
    if (!hasKeys) throw new HostSocketError('tls-handshake', label, original);
    throw new HostSocketError(
      settings.cert ? 'client-certificate-refused' : 'client-certificate-wanted',
      label,
      original,
    );
  } finally {
    clearInterval(stallCheck);
  }
}
