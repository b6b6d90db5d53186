import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type {
  ActionResult,
  CallerRights,
  ConnectionInfo,
  Overview,
  ReplicaInfo,
  ReplicaReload,
} from '@greenroom/gateway-client/admin';
import type { NoticeMessage } from '@greenroom/gateway-client/protocol';
import type { Sender } from '../access/access-control.ts';
import type { ConnectionRegistry } from '../connections/registry.ts';
import type { CurrentSettings } from '../current-settings.ts';
import { queryOf, replyJson } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import { Refused } from '../refused.ts';
import type { Reload } from '../reload.ts';
import type { Outcome, Replicas } from '../replicas/replicas.ts';
import { checkSite, isAdministrator } from './authorize.ts';
import { followCertificates, mergeCertificates } from './certificates.ts';
import { followFailures, mergeFailures } from './failures.ts';
import { readMessage } from './message.ts';
import { endConnections, listConnections, notifyTerminals } from './operations.ts';
import type { Ending } from './operations.ts';

interface Parts {
  readonly current: CurrentSettings;
  readonly connections: ConnectionRegistry;
  readonly replicas: Replicas;
  readonly reload: Reload;
}

type Handler = (by: Sender, call: Call, response: ServerResponse) => Promise<object>;

const infoOf = ({ id, name, fault }: Outcome<unknown>): ReplicaInfo => ({ id, name, silence: fault });
const silentIn = (outcomes: Outcome<unknown>[]): string[] => outcomes.flatMap(({ name, fault }) => (fault ? name : []));
const resultOf = (outcomes: Outcome<number>[]): ActionResult => ({
  count: outcomes.reduce((sum, { answer = 0 }) => sum + answer, 0),
  silent: silentIn(outcomes),
});

/** Any replica takes any of these requests, and asks all the others. docs/administration.md describes them. */
export function adminRoutes({ current, connections, replicas, reload }: Parts): Route[] {
  const { audit } = current;
  const failures = followFailures(connections);
  const certificates = followCertificates(current, connections);
  const list = (): ConnectionInfo[] => listConnections(connections, replicas.name);
  const all = {
    list: replicas.topic('connections', list),
    report: replicas.topic('overview', () => ({
      connections: list(),
      failures: failures(),
      certificates: certificates(),
    })),
    end: replicas.topic('end', (ending: Ending) => endConnections(connections, audit, ending)),
    notify: replicas.topic('notice', (notice: NoticeMessage) => notifyTerminals(connections, notice)),
    reload: replicas.topic('reload', (by: Sender) => reload(by)),
  };

  const connectionList: Handler = async (_by, _call, response) => {
    const outcomes = await all.list({});
    const silent = silentIn(outcomes);
    if (silent.length > 0) response.setHeader('Greenroom-Silent-Replicas', encodeURI(silent.join(',')));
    return outcomes.flatMap(({ answer = [] }) => answer);
  };

  const overview: Handler = async (): Promise<Overview> => {
    const outcomes = await all.report({});
    const reports = outcomes.flatMap(({ answer }) => answer ?? []);
    return {
      replicas: outcomes.map(infoOf),
      linkFault: replicas.fault,
      connections: reports.flatMap((report) => report.connections),
      failures: mergeFailures(reports.flatMap((report) => report.failures)),
      certificates: mergeCertificates(reports.flatMap((report) => report.certificates)),
    };
  };

  const endOne: Handler = async (by, { name: id, request }) => {
    const result = resultOf(await all.end({ by, id, message: await readMessage(request) }));
    if (result.count > 0) return result;
    if (result.silent.length === 0) throw new Refused(404, 'There is no such session. It may have ended already.');
    throw new Refused(
      503,
      `The session was not found, but may be on ${result.silent.join(' or ')}, which did not answer.`,
    );
  };

  const endUser: Handler = async (by, { request }) => {
    const user = queryOf(request).get('user');
    if (!user) throw new Refused(400, "Give a connection's ID in the path, or ?user=NAME to end all of one user's.");
    return resultOf(await all.end({ by, user, message: await readMessage(request) }));
  };

  const notify: Handler = async (by, { request }) => {
    const message = await readMessage(request);
    if (!message) throw new Refused(400, 'The notice is empty. Give it a message.');
    const title = 'A notice from your administrator';
    const result = resultOf(
      await all.notify({ type: 'notice', cause: 'administrator', id: randomUUID(), title, message }),
    );
    audit({ event: 'notice', ...by, message, terminals: result.count });
    return result;
  };

  const reloadAll: Handler = async (by): Promise<ReplicaReload[]> =>
    (await all.reload(by)).map((outcome) => ({ ...infoOf(outcome), ...outcome.answer }));

  const forget: Handler = async (by, { name: id }) => {
    const replica = await replicas.forget(id);
    if (replica === undefined) throw new Refused(404, 'There is no such replica. It may have been removed already.');
    audit({ event: 'replica-removed', ...by, replica });
    return {};
  };

  const route = (method: string, path: string, handler: Handler): Route => ({
    path: new RegExp(`^/api/admin/${path}$`),
    methods: method === 'GET' ? undefined : [method],
    async handle(call, response): Promise<void> {
      const caller = await call.caller();
      checkSite(call);
      if (!isAdministrator(call, caller, current.settings)) throw caller.rights.refusal('administer this gateway');
      replyJson(response, 200, await handler(caller.sender, call, response));
    },
  });

  return [
    route('GET', 'connections', connectionList),
    route('GET', 'overview', overview),
    route('DELETE', 'connections/([^/]+)', endOne),
    route('DELETE', 'connections', endUser),
    route('POST', 'notice', notify),
    route('POST', 'reload', reloadAll),
    route('DELETE', 'replicas/([^/]+)', forget),
    {
      // Every home page asks this, so a user without the right is not refused, which would be audited.
      path: /^\/api\/rights$/,
      async handle(call, response): Promise<void> {
        const caller = await call.caller();
        checkSite(call);
        replyJson(response, 200, { admin: isAdministrator(call, caller, current.settings) } satisfies CallerRights);
      },
    },
  ];
}
