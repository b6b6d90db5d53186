/** Holds a connection to the LUs that the rules give its user, and keeps it from printers where a profile says so. */
import type { LuRequest } from '../bridge/lu-requests.ts';
import type { LuCheck } from '../bridge/telnet-watch.ts';
import { Refused } from '../refused.ts';
import type { Connection, ConnectionRegistry } from './registry.ts';

export function luRefusal(allowed: readonly string[]): Refused {
  const message =
    allowed.length > 0
      ? `On this host you may use only ${allowed.join(', ')}. Ask for ${allowed.length > 1 ? 'one of those LUs' : 'that LU'}, or ask your administrator for another.`
      : 'Your LU on this host is made from your user name, but that name gives no valid LU name. Tell your administrator.';
  return new Refused(403, message, 'lu-forbidden');
}

export const printerRefusal = (): Refused =>
  new Refused(403, 'Your administrator has turned off printing on this host.', 'printing-off');

/** Hosts take an LU's name in any letter case. Only ASCII is folded, so that no other letter can pass for one. */
export const isAmong = (allowed: readonly string[], name = ''): boolean =>
  /^[!-~]+$/.test(name) && allowed.includes(name.toUpperCase());

/** `allowed` is in capitals, and undefined for no limit. Returns whether the LU that the connection has so far may stay. */
export function limitLus(
  connection: Connection,
  allowed: readonly string[] | undefined,
  connections: ConnectionRegistry,
): boolean {
  const { telnet, profile } = connection.bridge;
  // Its LU may have come from a pool that is allowed, by a log-on that the gateway did not follow.
  const isAsBefore = String(allowed) === String(connection.allowedLus);
  connection.allowedLus = allowed;
  const refuse = (refusal: Refused, request?: LuRequest): never => {
    connections.emit('refused', connection, refusal.cause, request?.name);
    throw refusal;
  };
  const checkPrinter: LuCheck | undefined = profile?.off?.includes('printing')
    ? (request) => void (request?.isPrinter && refuse(printerRefusal(), request))
    : undefined;
  telnet.check = checkPrinter;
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
    checkPrinter?.(request);
    if (!request || !mayAsk(request)) refuse(luRefusal(allowed), request);
  };
  return isAsBefore || !telnet.request || mayAsk(telnet.request) || isAmong(allowed, telnet.lu);
}
