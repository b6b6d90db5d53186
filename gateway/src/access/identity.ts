import type { IncomingMessage } from 'node:http';
import type { Settings } from '../config/settings.ts';
import { amongAddresses } from './addresses.ts';
import { Refused } from '../refused.ts';
import type { Identity } from './rules.ts';
import { tokenCheck } from './tokens.ts';
import type { Warn } from './tokens.ts';

export interface ProxySettings {
  readonly addresses: readonly string[];
  readonly userHeader: string;
  /** It has no default: a header that the proxy does not set, it passes on from the client. */
  readonly groupsHeader?: string;
}

const ANONYMOUS: Identity = { groups: [] };

/** A browser can set no header on a WebSocket, so there the token comes as a subprotocol. */
export function tokenOf({ headers }: IncomingMessage): string | undefined {
  const offered = /(?:^|,)\s*bearer\.([^\s,]+)/.exec(headers['sec-websocket-protocol'] ?? '');
  return (offered ?? /^Bearer +(\S+)$/i.exec(headers.authorization ?? ''))?.[1];
}

/** Proxies send UTF-8, which Node reads as Latin-1. */
function valuesOf(request: IncomingMessage, header: string): string[] {
  return (request.headersDistinct[header.toLowerCase()] ?? []).map((value) => {
    const text = Buffer.from(value, 'latin1').toString();
    return text.includes('\ufffd') ? value : text;
  });
}

function proxyCheck({
  addresses,
  userHeader,
  groupsHeader,
}: ProxySettings): (request: IncomingMessage) => Identity | Refused {
  const isProxy = amongAddresses(addresses);
  return (request) => {
    if (!isProxy(request.socket.remoteAddress)) {
      const message = "This gateway is reached through your site's sign-in only. Use the address that you were given.";
      return new Refused(403, message, 'not-from-proxy');
    }
    const users = valuesOf(request, userHeader);
    // Of two names, one is the client's own.
    if (users.length !== 1 || !users[0]) {
      const message = 'The proxy did not say who you are. Sign in again, or tell whoever runs the gateway.';
      return new Refused(401, message, 'no-identity');
    }
    const groups = groupsHeader ? valuesOf(request, groupsHeader).flatMap((list) => list.split(',')) : [];
    return { user: users[0], groups: groups.map((group) => group.trim()).filter(Boolean) };
  };
}

/** The function that this gives says who sent a request, or rejects with `Refused`. */
export function identityCheck({ access }: Settings, warn: Warn): (request: IncomingMessage) => Promise<Identity> {
  const askProxy = access?.proxy && proxyCheck(access.proxy);
  const verify = access?.jwt && tokenCheck(access.jwt, warn);
  return async (request) => {
    // The proxy goes first, since it may pass on a token of its own, which is not meant for us.
    const vouched = askProxy?.(request);
    if (vouched && !(vouched instanceof Refused)) return vouched;
    const token = tokenOf(request);
    if (verify && token) return verify(token);
    if (verify) throw new Refused(401, 'You are not signed in. Open Greenroom from your portal.', 'no-token');
    if (vouched) throw vouched;
    return ANONYMOUS;
  };
}
