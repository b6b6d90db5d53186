/** Holds a connection to the LUs that the rules give its user. */
import type { LuRequest } from '../bridge/lu-requests.ts';
import { Refused } from '../refused.ts';
import type { Connection, ConnectionRegistry } from './registry.ts';

export function luRefusal(allowed: readonly string[]): Refused {
  const message =
    allowed.length > 0
      ? `On this host you may use only ${allowed.join(', ')}. Ask for ${allowed.length > 1 ? 'one of those LUs' : 'that LU'}, or ask your administrator for another.`
      : 'Your LU on this host is made from your user name, but that name gives no valid LU name. Tell your administrator.';
  return new Refused(403, message, 'lu-forbidden');
}

/** Hosts take an LU's name in any letter case. Only ASCII is folded, so that no other letter can pass for one. */
export const isAmong = (allowed: readonly string[], name = ''): boolean =>
  /^[!-~]+$/.test(name) && allowed.includes(name.toUpperCase());

/** `allowed` is in capitals, and undefined for no limit. Returns whether the LU that the connection has so far may stay. */
export function limitLus(
  connection: Connection,
  allowed: readonly string[] | undefined,
  connections: ConnectionRegistry,
): boolean {
  const { telnet } = connection.bridge;
  // Its LU may have come from a pool that is allowed, by a log-on that the gateway did not follow.
  const isAsBefore = String(allowed) === String(connection.allowedLus);
  connection.allowedLus = allowed;
  telnet.check = undefined;
  if (!allowed) return true;

  // A rule may name a pool, whose terminals have other names.
  const isOwnTerminal = (name?: string): boolean =>
    name !== undefined &&
    connections
      .live()
      .some(
        ({ user, host, bridge }) => user === connection.user && host === connection.host && bridge.telnet.lu === name,
      );
  const mayAsk = ({ kind, name }: LuRequest): boolean =>
    isAmong(allowed, name) || (kind === 'associate' && isOwnTerminal(name));

  telnet.check = (request) => {
    if (request && mayAsk(request)) return;
    const refusal = luRefusal(allowed);
    connections.emit('refused', connection, refusal.cause, request?.name);
    throw refusal;
  };
  return isAsBefore || !telnet.request || mayAsk(telnet.request) || isAmong(allowed, telnet.lu);
}
