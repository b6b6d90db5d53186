import { closeSoon, explainSocketError, FlowControl, formatAddress, openHostSocket } from '@greenroom/host-socket';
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
  const channel = { send: (bytes: Uint8Array) => socket.write(bytes), close: () => closeSoon(socket) };
  const link = new HostLink(terminal, channel, (ends) => new FlowControl(socket, ends, { unref }));
  socket.on('data', (bytes) => link.receive(bytes));
  socket.on('error', (error) => link.lose(explainSocketError(error, target.label ?? formatAddress(target)).message));
  // With answers unsent, the end of the host's bytes is not followed by a close.
  for (const event of ['end', 'close']) socket.on(event, () => link.lose('The host closed the connection.'));
  return link;
}
