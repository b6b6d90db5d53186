import type { AccessSettings, Caller } from '../access/access-control.ts';
import { cameThroughProxy, isDefaultSetup } from '../access/locality.ts';
import type { Call } from '../http/route.ts';
import { Refused } from '../refused.ts';

export const isAdministrator = ({ request }: Call, { rights }: Caller, settings: AccessSettings): boolean =>
  rights.mayAdminister || (isDefaultSetup(settings) && !cameThroughProxy(request));

/**
 * A browser sends no Origin with a link or an image, and a proxy may remove it. So this also asks the browser where
 * the request began, and wants a type for a POST that no other site can send without the gateway's consent.
 */
export function checkSite({ site, request: { headers, method } }: Call): void {
  const began = headers['sec-fetch-site'];
  if (site === 'portal' || began === 'cross-site' || began === 'same-site') {
    throw new Refused(403, "Only the gateway's own page may administer it, and no other site.", 'foreign-origin');
  }
  if (method === 'POST' && site === 'none' && !/^application\/json\b/i.test(headers['content-type'] ?? '')) {
    throw new Refused(403, 'Send this request with the header "Content-Type: application/json".', 'foreign-origin');
  }
}
