/** What each replica does for an administrator. The replica that took the request has checked their right. */
import type { ConnectionInfo } from '@greenroom/gateway-client/admin';
import type { NoticeMessage } from '@greenroom/gateway-client/protocol';
import type { Sender } from '../access/access-control.ts';
import type { Connection, ConnectionRegistry } from '../connections/registry.ts';
import type { Audit } from '../monitoring/audit.ts';

/** Either one connection, or all of one user's. */
export interface Ending {
  readonly by: Sender;
  readonly id?: string;
  readonly user?: string;
  readonly message: string;
}

const NO_MESSAGE = 'No reason was given. You can connect again.';

export function listConnections(connections: ConnectionRegistry, replica: string): ConnectionInfo[] {
  const [now, date] = [performance.now(), Date.now()];
  return connections.live().map(({ id, user, host, task, address, forwardedFor, start, bridge }) => ({
    id,
    user: user ?? null,
    host,
    lu: bridge.telnet.lu ?? null,
    task,
    address,
    forwardedFor,
    since: Math.round(date - (now - start)),
    idleSeconds: Math.floor((now - bridge.telnet.activeAt) / 1000),
    state: !bridge.isRelaying ? 'connecting' : bridge.client ? 'open' : 'held',
    isPrinter: bridge.telnet.request?.isPrinter ?? false,
    replica,
  }));
}

/** Gives how many were ended. Each is audited here, where it is known whose it was, and even if the answer is lost. */
export function endConnections(
  connections: ConnectionRegistry,
  audit: Audit,
  { by, id, user, message }: Ending,
): number {
  const isMeant = (one: Connection): boolean => (id === undefined ? one.user === user : one.id === id);
  const meant = connections.live().filter(isMeant);
  for (const connection of meant) {
    const about = {
      owner: connection.user,
      host: connection.host,
      connection: connection.id,
      lu: connection.bridge.telnet.lu,
    };
    audit({ event: 'ended', ...by, ...about, message: message || undefined });
    connections.end(connection, 'ended-by-administrator', message || NO_MESSAGE);
  }
  return meant.length;
}

/** Gives how many terminals it is for. */
export function notifyTerminals(connections: ConnectionRegistry, notice: NoticeMessage): number {
  const terminals = connections.live().filter(({ bridge }) => !bridge.telnet.request?.isPrinter);
  for (const { bridge } of terminals) bridge.notify(notice);
  return terminals.length;
}
