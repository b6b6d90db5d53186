import { once } from 'node:events';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { formatAddress } from './address.ts';
import type { Address } from './address.ts';
import { explainSocketError, HostSocketError } from './errors.ts';
import { requireStartTls } from './start-tls.ts';
import { secure } from './tls.ts';
import type { TlsSettings } from './tls.ts';

export interface HostSocketOptions extends Address {
  /** Leave it out for plain TCP. `{}` is TLS, verified against the public authorities. */
  readonly tls?: TlsSettings;
  /** For the name look-up, the connection and the handshake together. 15 seconds by default. */
  readonly timeoutMs?: number;
  /** Gives up an attempt, which then rejects with the signal's reason. It has no effect on an open socket. */
  readonly signal?: AbortSignal;
  /** What error messages call the host. By default, its address. */
  readonly label?: string;
}

const DEFAULT_TIMEOUT_MS = 15_000;
/** Short enough that a firewall does not drop an idle connection. */
const KEEP_ALIVE_MS = 60_000;
/** For each address of a name but its last. Node's quarter of a second gives up on a host that is merely far away. */
const ADDRESS_TIMEOUT_MS = 2000;

/** Connects to a host, or rejects with a HostSocketError. What the host sends waits until the socket is read. */
export async function openHostSocket(options: HostSocketOptions): Promise<Socket> {
  const { host, port, tls, signal, timeoutMs = DEFAULT_TIMEOUT_MS, label = formatAddress(options) } = options;
  signal?.throwIfAborted();
  const socket = connect({
    host,
    port,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
    autoSelectFamilyAttemptTimeout: ADDRESS_TIMEOUT_MS,
  });

  const attempt = new AbortController();
  const cancel = (): void => attempt.abort(signal?.reason);
  const timer = setTimeout(() => attempt.abort(new HostSocketError('timeout', label)), timeoutMs);
  signal?.addEventListener('abort', cancel);
  try {
    await once(socket, 'connect', { signal: attempt.signal });
    if (!tls) return socket;
    return await (tls.startTls ? requireStartTls : secure)(socket, {
      host,
      label,
      settings: tls,
      signal: attempt.signal,
    });
  } catch (error) {
    socket.destroy();
    // A missing offer of START_TLS is a more useful cause than the time-out that ended the wait for it.
    if (error instanceof HostSocketError && error.cause === 'no-start-tls' && !signal?.aborted) throw error;
    throw attempt.signal.aborted ? attempt.signal.reason : explainSocketError(error, label);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  }
}
