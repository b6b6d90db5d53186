import type { HostInfo, HostList, RequestError } from '@greenroom/gateway-client';
import { Problem } from '../../ui/problem.ts';
import { own } from '../own/own.svelte.ts';
import { account } from './account.svelte.ts';
import { withPrefetch } from './prefetch.ts';
import { noteRefusal, pageGateway } from './sign-in.ts';
import { currentToken } from './token.ts';

const TITLES: Record<number, string> = { 401: 'You need to sign in', 403: 'You do not have access to this gateway' };
const NO_GATEWAY = new Problem(
  'This site has no gateway',
  'Demos play without one. To reach a host, open the page that “greenroom serve” serves.',
);

export const fetchHostList = withPrefetch((): Promise<HostList> =>
  pageGateway()
    .hosts()
    .then((list) => {
      account.wasLetIn = true;
      own.follow(list, { base: document.baseURI, token: currentToken });
      if (list.user !== account.status.user) void account.check();
      return list;
    })
    .catch(({ status = 0, message }: RequestError) => {
      throw status === 404 ? NO_GATEWAY : new Problem(TITLES[status] ?? 'The gateway cannot be reached', message);
    }),
);

export async function fetchHost(name: string): Promise<HostInfo> {
  const { hosts, user } = await fetchHostList();
  const host = hosts.find((candidate) => candidate.name === name);
  if (host) return host;
  if (!user) throw new Problem('There is no such host', `The gateway has no host named “${name}”. Check the link.`);
  noteRefusal();
  throw new Problem(
    'You do not have access to this host',
    `You are signed in as ${user}, and may reach no host named “${name}”. Check the link, or ask for access.`,
  );
}
