import type { HostInfo, HostList } from '@greenroom/gateway-client/protocol';
import { fetchSignedIn, noteRefusal, reasonOf } from './sign-in.ts';
import { Problem } from '../../ui/problem.ts';

const TITLES: Record<number, string> = { 401: 'You need to sign in', 403: 'You are not let in' };

export async function fetchHostList(): Promise<HostList> {
  const response = await fetchSignedIn('api/hosts');
  const list: HostList | undefined = response?.ok ? await response.json().catch(() => undefined) : undefined;
  if (Array.isArray(list?.hosts)) return list;
  // A static server answers with 404, or with its own index page.
  if (response?.ok || response?.status === 404) {
    throw new Problem(
      'This site has no gateway',
      'Demos play without one. To reach a host, open the page that “greenroom serve” serves.',
    );
  }
  throw new Problem(
    TITLES[response?.status ?? 0] ?? 'The gateway cannot be reached',
    response ? await reasonOf(response) : 'Check your network and that the gateway is running, then try again.',
  );
}

export async function fetchHost(name: string): Promise<HostInfo> {
  const { hosts, user } = await fetchHostList();
  const host = hosts.find((candidate) => candidate.name === name);
  if (host) return host;
  if (!user) throw new Problem('There is no such host', `The gateway has no host named “${name}”. Check the link.`);
  noteRefusal();
  throw new Problem(
    'This host is not open to you',
    `You are signed in as ${user}, and may reach no host named “${name}”. Check the link, or ask for access.`,
  );
}

export function socketUrl(hostName: string): string {
  return new URL(`ws/${encodeURIComponent(hostName)}`, document.baseURI).href.replace(/^http/, 'ws');
}
