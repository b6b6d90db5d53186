import type { IncomingMessage } from 'node:http';
import { Refused } from '../refused.ts';
import { addressMatcher } from './addresses.ts';
import type { IdentityProvider } from './identity.ts';

export interface ProxySettings {
  readonly addresses: readonly string[];
  readonly userHeader: string;
  /** It has no default, because a proxy that does not set this header passes on the client's own. */
  readonly groupsHeader?: string;
}

/** Proxies send UTF-8, which Node reads as Latin-1. */
function valuesOf(request: IncomingMessage, header: string): string[] {
  return (request.headersDistinct[header.toLowerCase()] ?? []).map((value) => {
    const text = Buffer.from(value, 'latin1').toString();
    return text.includes('\ufffd') ? value : text;
  });
}

/** Takes the user and the groups from the headers of a trusted proxy. */
export function proxyProvider({ addresses, userHeader, groupsHeader }: ProxySettings): IdentityProvider {
  const isProxy = addressMatcher(addresses);
  return async (request) => {
    if (!isProxy(request.socket.remoteAddress)) {
      const message = "This gateway is reached through your site's sign-in only. Use the address that you were given.";
      throw new Refused(403, message, 'not-from-proxy');
    }
    const users = valuesOf(request, userHeader);
    // If the header comes twice, the client has sent one of them.
    if (users.length !== 1 || !users[0]) {
      const message = 'The proxy did not say who you are. Sign in again, or tell your administrator.';
      throw new Refused(401, message, 'no-identity');
    }
    const groups = groupsHeader ? valuesOf(request, groupsHeader).flatMap((list) => list.split(',')) : [];
    return { user: users[0], groups: groups.map((group) => group.trim()).filter(Boolean) };
  };
}
