import { explainSocketError, formatAddress, openHostSocket } from '@greenroom/host-socket';
import type { HostSocketOptions } from '@greenroom/host-socket';
import type { Terminal } from '@greenroom/tn3270';
import type { GatewayTarget } from './gateway.ts';
import { HostLink } from '../link.ts';

export type { GatewayTarget, HostLink };

/** A host by TCP or TLS, or one behind a gateway. */
export type HostTarget = HostSocketOptions | GatewayTarget;

/**
 * Attaches the terminal, or rejects with an error for the user. The first screen is yet to come.
 * With `unref`, the connection alone does not keep the process alive.
 */
export async function connect(terminal: Terminal, target: HostTarget, { unref = false } = {}): Promise<HostLink> {
  if ('url' in target) return (await import('./gateway.ts')).connectFromNode(terminal, target, unref);
  const socket = await openHostSocket(target);
  if (unref) socket.unref();
  const link = new HostLink(terminal, {
    // A host that asks for answers and does not read them is not listened to until it does.
    send: (bytes) => socket.write(bytes) || socket.pause(),
    // The last key's bytes go out first, but a host that takes none does not keep the process alive.
    close: () => socket.unref().destroySoon(),
  });
  socket.on('data', (bytes) => link.receive(bytes));
  socket.on('drain', () => socket.resume());
  socket.on('error', (error) => link.lose(explainSocketError(error, target.label ?? formatAddress(target)).message));
  socket.on('close', () => link.lose('The host closed the connection.'));
  return link;
}
