import type { LogonRecipe } from '@greenroom/automation/autologon';
import type { HostList, LogonInfo } from '@greenroom/gateway-client/protocol';
import type { OwnChoices } from '@greenroom/profile';
import type { Caller } from '../access/access-control.ts';
import type { ConnectOptions, LogOn } from '../bridge/bridge.ts';
import { resumeRequestOf } from '../bridge/resume.ts';
import type { CurrentSettings } from '../current-settings.ts';
import { publicInfo } from '../hosts.ts';
import type { Host } from '../hosts.ts';
import { reply, replyJson } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import { profileFor } from '../access/profiles.ts';
import { Refused } from '../refused.ts';
import { isAmong, limitLus, luRefusal } from './lu-limits.ts';
import type { ConnectionRegistry } from './registry.ts';
import { authorizeTask } from './tasks.ts';
import type { Task } from './tasks.ts';

const NEEDS_UPGRADE = 'This address takes a WebSocket. A proxy in between must pass on the Upgrade header.';

/** This comes before the check that the host exists, so that a refused user cannot learn which names do. */
async function authorizeHost(call: Call): Promise<Caller> {
  const caller = await call.caller();
  if (!caller.rights.mayReach(call.name)) throw caller.rights.refusal('reach this host');
  return caller;
}

const withLus = (host: Host, lu?: string[]): Host => (lu ? { ...host, lu, onlyTheseLus: true } : host);

const logOnOf =
  (task: Task, lus?: readonly string[]): LogOn =>
  (socket, signal) =>
    task.logOn(socket, signal, lus);

export function hostRoutes(
  current: CurrentSettings,
  connections: ConnectionRegistry,
  options: ConnectOptions & { readonly tasks?: readonly Task[] },
  readOwn?: (call: Call, user?: string) => Promise<OwnChoices | undefined>,
): Route[] {
  return [
    {
      path: /^\/api\/hosts$/,
      async handle(call, response): Promise<void> {
        const { sender, identity, rights } = await call.caller();
        const allowed = [...current.hosts.values()].filter(({ name }) => rights.mayReach(name));
        const hosts = allowed.map((host) => ({
          ...publicInfo(withLus(host, rights.lusOn(host.name))),
          profile: profileFor(host, identity, current.settings.profiles),
        }));
        const own = await readOwn?.(call, sender.user);
        replyJson(response, 200, { hosts, user: sender.user, own } satisfies HostList);
      },
    },
    {
      path: /^\/api\/logon\/(.*)$/,
      async handle(call, response): Promise<void> {
        const { rights } = await authorizeHost(call);
        const recipe = current.hosts.get(call.name)?.logon;
        if (!recipe) {
          const fix = 'Add "logon" to the host in its config.';
          throw new Refused(404, `The gateway has no log-on recipe for this host. ${fix}`);
        }
        const started = authorizeTask(call, rights, options.tasks);
        const task = started && { command: started.command, password: started.password };
        replyJson(response, 200, { recipe, task } satisfies LogonInfo<LogonRecipe>);
      },
    },
    {
      path: /^\/ws\/(.*)$/,
      handle: (_, response) => reply(response.setHeader('Upgrade', 'websocket'), 426, NEEDS_UPGRADE),
      upgrade: async (call) => {
        call.subject.host = current.hosts.get(call.name)?.name;
        const { sender, identity, rights } = await authorizeHost(call);
        return (client) => {
          const host = current.hosts.get(call.name);
          const resume = resumeRequestOf(call.request);
          const task = authorizeTask(call, rights, options.tasks);
          const request = { ...sender, identity, host: call.name, task: task?.id };
          // A connection outlasts its host's entry in the config.
          if (typeof resume === 'object') return connections.resume(client, request, resume);
          if (!host) throw new Refused(404, 'This gateway has no host of that name. Check the link.', 'unknown-host');
          const lus = rights.lusOn(host.name);
          if (lus && (lus.length === 0 || (task?.lu && !isAmong(lus, task.lu)))) throw luRefusal(lus);
          const connection = connections.add(client, request, resume === 'resumable');
          connection.bridge.profile = profileFor(host, identity, current.settings.profiles);
          limitLus(connection, lus, connections);
          const logOn = task?.password === 'held' ? logOnOf(task, lus) : undefined;
          void connection.bridge.connect(withLus(host, lus), options, logOn);
        };
      },
    },
  ];
}
