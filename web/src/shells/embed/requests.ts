import type { HostInfo, HostList } from '@greenroom/gateway-client/protocol';
import { fetchWhole, hasType, reasonOf } from '../../data/gateway/sign-in.ts';
import { Problem } from '../../ui/problem.ts';
import type { Stage } from './element.ts';

/** Rejects with a `Problem` under this title for all but a good answer. */
export async function request(url: URL, title: string, init: RequestInit): Promise<Response> {
  const response = await fetchWhole(url, init);
  if (!response) {
    if (url.origin === location.origin) throw new Problem(title, `${url.origin} cannot be reached.`);
    // A browser does not tell a page whether it was the network, a proxy's sign-in or the rules of CORS.
    const causes = `cannot be reached, wants you to sign in there first, or does not list ${location.origin}`;
    throw new Problem(title, `${url.origin} ${causes} among its origins.`);
  }
  // A static server may answer any address with its own index page.
  if (response.ok && !hasType(response, 'text/html')) return response;
  if (response.ok || response.status === 404) throw new Problem(title, `There is nothing at ${url.href}.`);
  throw new Problem(title, await reasonOf(response));
}

/** The token goes to the gateway and to no other address. */
export async function askGateway({ gateway, token, signal }: Stage, path: string, title: string): Promise<Response> {
  const jwt = await token();
  const headers: HeadersInit = jwt ? { Authorization: `Bearer ${jwt}` } : {};
  // Cookies are for a proxy that signs users in.
  return request(new URL(path, gateway), title, { signal, headers, credentials: 'include' });
}

export async function findHost(stage: Stage, name: string): Promise<HostInfo> {
  const { hosts }: HostList = await (await askGateway(stage, 'api/hosts', 'The terminal did not open')).json();
  const host = hosts.find((candidate) => candidate.name === name);
  if (host) return host;
  throw new Problem('There is no such host', `The gateway has no host named “${name}” that you may reach.`);
}
