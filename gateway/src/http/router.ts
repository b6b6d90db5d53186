import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { Refused } from '../refused.ts';
import type { ConnectOptions } from '../bridge/bridge.ts';
import type { Door, Visitor } from '../access/access-control.ts';
import { allowPortal, securityHeaders } from './headers.ts';
import { publicInfo } from '../hosts.ts';
import type { Host } from '../hosts.ts';
import type { Library } from '../library/library.ts';
import { describeFailure, serveLibrary } from '../library/routes.ts';
import type { HostList } from '@greenroom/gateway-client/protocol';
import { pathOf, reply, replyJson } from './reply.ts';
import type { Settings } from '../config/settings.ts';
import { isCode, staticFiles } from './static-files.ts';
import { LOGON_PATH, logonInfoFor, taskAskedFor } from '../connections/tasks.ts';
import type { Task } from '../connections/tasks.ts';

interface Served extends Settings, Pick<ConnectOptions, 'log'> {
  readonly hosts: readonly Host[];
  readonly tasks?: readonly Task[];
  readonly webRoot: string;
  isDraining(): boolean;
}

/** Takes the sub-path off the request's address, and says whether it had it. */
export function enterBasePath(request: IncomingMessage, basePath = '/'): boolean {
  if (!request.url?.startsWith(basePath)) return false;
  request.url = request.url.slice(basePath.length - 1);
  return true;
}

/** Answers everything that is not a WebSocket. The page's own files hold no secret, and need no sign-in. */
export function httpRoutes(served: Served, door: Door, library?: Library): RequestListener {
  const { hosts, origins = [], basePath, limits, log } = served;
  const files = staticFiles(served.webRoot);
  const headers = securityHeaders(origins);

  function hostListFor({ identity: { user }, rights }: Visitor): HostList {
    return { hosts: hosts.filter(({ name }) => rights.mayReach(name)).map(publicInfo), user };
  }

  async function answer(request: IncomingMessage, response: ServerResponse, caller: { user?: string }): Promise<void> {
    const isInside = enterBasePath(request, basePath);
    const path = pathOf(request);
    // It tells nothing, and health probes send whatever Host they like.
    if (path === '/healthz') return served.isDraining() ? reply(response, 503, 'draining') : reply(response, 200, 'ok');
    if (path === '/metrics') return door.metrics.answer(request, response);

    // Any site may load the code, so that an element on one that is not listed can say so.
    if (isCode(path)) delete request.headers.origin;
    const site = door.siteOf(request);
    // The page's links are relative, so its address must end with a slash.
    if (!isInside && (path === '/' || `${path}/` === basePath)) {
      return reply(response.setHeader('Location', basePath!), 302, `The page is at ${basePath}`);
    }
    if (!isInside) return reply(response, 404, 'There is no such page.');
    if (origins.length > 0) response.setHeader('Vary', 'Origin');
    if (site === 'portal') allowPortal(request, response);
    if (site === 'portal' && request.method === 'OPTIONS') return void response.writeHead(204).end();

    async function visitor(): Promise<Visitor> {
      const known = await door.visitorOf(request);
      caller.user = known.identity.user;
      return known;
    }
    const call = { request, response, site, visitor, audit: door.audit, maxBytes: limits?.uploadBytes };
    if (library && (await serveLibrary(library, call))) return;
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return reply(response.setHeader('Allow', 'GET, HEAD'), 405, 'Use GET.');
    }
    if (path === '/api/hosts') return replyJson(response, 200, hostListFor(await visitor()));
    if (path.startsWith(LOGON_PATH)) return replyJson(response, 200, logonInfoFor(request, await visitor(), served));
    if (path.startsWith('/ws/')) {
      const advice = 'This address takes a WebSocket. A proxy in between must pass on the Upgrade header.';
      return reply(response.setHeader('Upgrade', 'websocket'), 426, advice);
    }
    return files(request, response);
  }

  return (request, response) => {
    const caller = {};
    answer(request, response.setHeaders(headers), caller).catch((error: Error) => {
      if (error instanceof Refused) {
        const task = taskAskedFor(request, served.tasks)?.id;
        if (error.cause !== 'bad-request') door.recordRefusal(request, error, { ...caller, task });
        if (error.status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
        return reply(response, error.status, error.message);
      }
      log?.warn({ path: pathOf(request), detail: error.message }, 'A request failed.');
      if (response.headersSent) response.destroy();
      else reply(response, 500, describeFailure(error));
    });
  };
}
