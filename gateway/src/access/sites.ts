import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { DEFAULT_LISTEN } from '../config/settings.ts';
import type { Settings } from '../config/settings.ts';
import { isLoopback, isLoopbackName } from './addresses.ts';
import { Refused } from '../refused.ts';

/** The page that a request comes from: ours or a portal's. A client with no Origin is no page of another site. */
export type Site = 'own' | 'portal' | 'none';

/** The Host header without its port, which a tunnel or a proxy may change. */
export const hostNameOf = ({ headers }: IncomingMessage): string =>
  (headers.host ?? '').toLowerCase().replace(/:\d+$/, '');

/**
 * Any web page can aim its visitor's browser at the gateway: directly, which shows in Origin, or by pointing its own
 * DNS name there, which shows in Host. The function that this gives throws `Refused` for both.
 */
export function siteCheck(settings: Settings): (request: IncomingMessage) => Site {
  const { listen = DEFAULT_LISTEN, publicUrl = [], origins = [], https } = settings;
  const publicUrls = publicUrl.map((url) => new URL(url));
  const onNetwork = !isLoopback(listen);
  const names = [...publicUrls.map((url) => url.hostname), ...(onNetwork ? [hostname().toLowerCase()] : [])];
  // Nobody else's DNS can stand behind an IP address.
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
