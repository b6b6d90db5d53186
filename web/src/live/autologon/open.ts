import { readLink, readLinkedCommand } from '@greenroom/automation/autologon';
import type { LogonRecipe } from '@greenroom/automation/autologon';
import type { HostInfo, LogonInfo } from '@greenroom/gateway-client/protocol';
import { loadCodePage } from '@greenroom/tn3270';
import { fetchSignedIn, reasonOf } from '../../data/gateway/sign-in.ts';
import { Problem } from '../../ui/problem.ts';
import { LinkedLogon } from './linked-logon.svelte.ts';

const TITLE = 'This link cannot log on';

async function fetchLogonInfo(host: HostInfo, search: string): Promise<LogonInfo<LogonRecipe>> {
  const response = await fetchSignedIn(`api/logon/${encodeURIComponent(host.name)}${search}`);
  if (response?.ok) return response.json();
  throw new Error(response ? await reasonOf(response) : 'Check your network and that the gateway is running.');
}

/** The log-on that a link's options ask for. `url` is the host's WebSocket. Throws a `Problem`. */
export async function openLogon(host: HostInfo, query: string, url: string): Promise<LinkedLogon> {
  try {
    const link = readLink(new URLSearchParams(query));
    const search = 'task' in link ? `?${new URLSearchParams(link)}` : '';
    const { recipe, task } = await fetchLogonInfo(host, search);
    const start = 'start' in link ? link.start : readLinkedCommand(task!.command);
    // The server's terminal is of the host's kind, and only its like can take over from it.
    const device = task?.password === 'held' && {
      model: host.model,
      codePage: await loadCodePage(host.codePage ?? '037'),
      dynamicSize: undefined,
    };
    return new LinkedLogon({ start, recipe, task, session: { ...device, lu: start.termid, url: url + search } });
  } catch (error) {
    throw Problem.from(error, TITLE);
  }
}
