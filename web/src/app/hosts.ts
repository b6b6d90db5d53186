import type { HostInfo, HostList } from '@greenroom/gateway/protocol';
import { Problem } from '../ui/problem.ts';

export async function fetchHosts(): Promise<HostInfo[]> {
  const response = await fetch('api/hosts').catch(() => undefined);
  const list: Partial<HostList> | undefined = response?.ok ? await response.json().catch(() => undefined) : undefined;
  if (Array.isArray(list?.hosts)) return list.hosts;
  // A static server answers with 404, or with its own index page.
  if (response?.ok || response?.status === 404) {
    throw new Problem(
      'This site has no gateway',
      'Demos play without one. To reach a host, open the page that “greenroom serve” serves.',
    );
  }
  throw new Problem(
    'The gateway cannot be reached',
    response
      ? `The server answered with status ${response.status}. Try again, or tell whoever runs the gateway.`
      : 'Check your network and that the gateway is running, then try again.',
  );
}

export function socketUrl(hostName: string): string {
  return new URL(`ws/${encodeURIComponent(hostName)}`, document.baseURI).href.replace(/^http/, 'ws');
}
