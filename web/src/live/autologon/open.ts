import { readLink, readLinkedCommand } from '@greenroom/automation/autologon';
import type { LogonRecipe } from '@greenroom/automation/autologon';
import type { HostInfo } from '@greenroom/gateway-client';
import { loadCodePage, switchesOf } from '@greenroom/tn3270';
import { pageGateway } from '../../data/gateway/sign-in.ts';
import { Problem } from '../../ui/problem.ts';
import { LinkedLogon } from './linked-logon.svelte.ts';

// Loaded with the log-on, so that the page never shows a log-on without its panel.
export { default as LogonPanel } from './LogonPanel.svelte';

const TITLE = 'This link cannot log on';

/** The log-on that a link's options ask for. Throws a `Problem`. */
export async function openLogon(host: HostInfo, query: string): Promise<LinkedLogon> {
  try {
    const link = readLink(new URLSearchParams(query));
    const gateway = pageGateway();
    const taskName = 'task' in link ? link.task : undefined;
    const url = gateway.socketUrl(host.name, taskName);
    const { recipe, task } = await gateway.logon<LogonRecipe>(host.name, taskName);
    const start = 'start' in link ? link.start : readLinkedCommand(task!.command);
    // The server logs on with the host's own settings, and only a terminal with the same ones can take over.
    const device = task?.password === 'held' && {
      ...switchesOf(host),
      model: host.model,
      codePage: await loadCodePage(host.codePage ?? '037'),
      dynamicSize: undefined,
    };
    return new LinkedLogon({ start, recipe, task, session: { ...device, lu: start.termid, url } });
  } catch (error) {
    throw Problem.from(error, TITLE);
  }
}
