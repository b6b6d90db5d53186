import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { isLoopback, isLoopbackName } from './addresses.ts';
import { Refused } from '../refused.ts';

export interface SiteSettings {
  /** An IP address. Any but a loopback one needs `access`. */
  readonly listen?: string;
  /** The addresses that users open. Their names pass the Host check, and their origins count as the gateway's own. */
  readonly publicUrl?: readonly string[];
  /** PEM text. */
  readonly https?: { readonly cert: string; readonly key: string };
  /** Portals, which may open WebSockets, read hosts and demos, and frame the page. */
  readonly origins?: readonly string[];
}

export const DEFAULT_LISTEN = '127.0.0.1';

/** The page that a request comes from: ours, a portal's, or 'none' if the request has no Origin header. */
export type Site = 'own' | 'portal' | 'none';

/** The Host header without its port, which a tunnel or a proxy may change. */
export const hostNameOf = ({ headers }: IncomingMessage): string =>
  (headers.host ?? '').toLowerCase().replace(/:\d+$/, '');

/**
 * For requests that a cookie vouches for. An image or a script on another site's page sends no Origin, but browsers
 * say where it is from in Sec-Fetch-Site. A link that the user follows is let through.
 */
export function refuseUnseenSite({ headers }: IncomingMessage): void {
  const isFromElsewhere = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  if (headers.origin !== undefined || !isFromElsewhere || headers['sec-fetch-dest'] === 'document') return;
  throw new Refused(403, 'A page from another site may not use this gateway.', 'foreign-origin');
}

/**
 * Any web page can aim its visitor's browser at the gateway: directly, which shows in Origin, or by pointing its own
 * DNS name there, which shows in Host. The returned function throws `Refused` for both.
 */
export function siteCheck(settings: SiteSettings): (request: IncomingMessage) => Site {
  const { listen = DEFAULT_LISTEN, publicUrl = [], origins = [], https } = settings;
  const publicUrls = publicUrl.map((url) => new URL(url));
  const onNetwork = !isLoopback(listen);
  const names = [...publicUrls.map((url) => url.hostname), ...(onNetwork ? [hostname().toLowerCase()] : [])];
  // A Host that is an IP address cannot be the result of DNS rebinding.
  const isOurs = (name: string): boolean =>
    isLoopbackName(name) || names.includes(name) || (onNetwork && isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0);

  return (request) => {
    if (!isOurs(hostNameOf(request))) {
      const fix = 'Use the address that you were given, or have this one added to "publicUrl" in its config file.';
      throw new Refused(403, `This gateway does not answer to that name. ${fix}`, 'foreign-host');
    }
    const origin = request.headers.origin?.toLowerCase();
    if (origin === undefined) return 'none';
    if (origin === `${https ? 'https' : 'http'}://${request.headers.host?.toLowerCase()}`) return 'own';
    if (publicUrls.some((url) => url.origin === origin)) return 'own';
    if (origins.includes(origin)) return 'portal';
    const fix = 'In its config file, a portal belongs in "origins", and the address of a proxy in "publicUrl".';
    throw new Refused(403, `A page from another site may not use this gateway. ${fix}`, 'foreign-origin');
  };
}
