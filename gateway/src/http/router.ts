import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import type { WebSocket } from 'ws';
import type { Site } from '../access/sites.ts';
import { Client, CloseCode } from '../bridge/client.ts';
import type { CurrentSettings } from '../current-settings.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { allowPortal, securityHeaders } from './headers.ts';
import { inTurn } from './pipelining.ts';
import { pathOf, reply } from './reply.ts';
import type { Call, Route } from './route.ts';
import { isCode } from './static-files.ts';
import { refuseUpgrade } from './upgrades.ts';

interface RouterOptions {
  readonly log?: Log;
  /** How long a client may send nothing of its request, or take nothing of the answer. */
  readonly stallMs: number;
  onRefused(request: IncomingMessage, cause: string, subject: Call['subject']): void;
}

interface Router {
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, wire: Duplex, head: Buffer): void;
  /** Resolves once no request that may change something is under way. */
  changesDone(): Promise<void>;
  /** Refuses every WebSocket from now on. */
  stopUpgrades(): void;
}

export const MAX_MESSAGE_BYTES = 1024 * 1024;
const READ_METHODS = ['GET', 'HEAD'];
/** How long a refused WebSocket, which no limit counts, has to take the reason and close. */
const REFUSED_CLOSE_MS = 5000;

/** Not a closure, which would keep the request in memory for as long as the connection. */
function destroyItself(this: Duplex): void {
  this.destroy();
}

const webSocketServer = (maxPayload = MAX_MESSAGE_BYTES): WebSocketServer =>
  new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload,
    autoPong: false,
    // The other subprotocol on offer is a token, which must not be sent back.
    handleProtocols: (offered) => ['greenroom', 'binary'].find((name) => offered.has(name)) ?? false,
  });

/** Does what all routes share: the base path, the check of the site, the headers, and answering a refusal. */
export function createRouter(routes: readonly Route[], current: CurrentSettings, options: RouterOptions): Router {
  const { log, stallMs, onRefused } = options;
  const { basePath = '/' } = current.settings;
  const changes = new Set<Promise<void>>();
  let headers: Map<string, string>;
  let webSockets: WebSocketServer;
  current.follow(({ settings }) => {
    headers = securityHeaders(settings.origins ?? []);
    webSockets = webSocketServer(settings.limits?.messageBytes);
  });
  const routesFor = (request: IncomingMessage): Route[] => routes.filter(({ path }) => path.test(pathOf(request)));

  /** Returns false if the URL does not start with the base path. */
  function stripBasePath(request: IncomingMessage): boolean {
    if (!request.url?.startsWith(basePath)) return false;
    request.url = request.url.slice(basePath.length - 1);
    return true;
  }

  function callTo({ path }: Route, request: IncomingMessage, site: Site, subject: Call['subject']): Call {
    const caller: Call['caller'] = async () => {
      const { accessControl } = current;
      const found = await accessControl.callerOf(request);
      // Rules that were replaced during the wait must let nobody in.
      if (accessControl !== current.accessControl) return caller();
      subject.user = found.sender.user;
      return found;
    };
    return { request, name: path.exec(pathOf(request))![1] ?? '', site, subject, caller };
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const subject = { user: undefined };
    let route: Route | undefined;
    try {
      response.setHeaders(headers);
      const isInside = stripBasePath(request);
      const [path, matching] = [pathOf(request), routesFor(request)];
      const probe = matching.find(({ isProbe }) => isProbe);
      if (probe) return void (await probe.handle(callTo(probe, request, 'none', subject), response));

      // Any site may load the code, so that an element on a site that is not listed can show why it does not work.
      if (isCode(path)) delete request.headers.origin;
      const site = current.accessControl.siteOf(request);
      // The page's links are relative, so its address must end with a slash.
      if (!isInside && (path === '/' || `${path}/` === basePath)) {
        return reply(response.setHeader('Location', basePath), 302, `The page is at ${basePath}`);
      }
      if (!isInside) return reply(response, 404, 'There is no such page.');
      if (current.settings.origins?.length) response.setHeader('Vary', 'Origin');
      if (site === 'portal') allowPortal(request, response);
      if (site === 'portal' && request.method === 'OPTIONS') return void response.writeHead(204).end();

      for (route of matching.filter(({ methods = READ_METHODS }) => methods.includes(request.method!))) {
        if ((await route.handle(callTo(route, request, site, subject), response)) !== false) return;
      }
      reply(response.setHeader('Allow', READ_METHODS.join(', ')), 405, 'Use GET.');
    } catch (error) {
      const show = route?.showFailure ?? reply;
      if (error instanceof Refused) {
        if (error.cause !== 'bad-request') onRefused(request, error.cause, subject);
        if (error.status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
        return show(response, error.status, error.message);
      }
      log?.warn({ path: pathOf(request), detail: (error as Error).message }, 'A request failed.');
      if (response.headersSent) response.destroy();
      else show(response, 500, route?.explainFailure?.(error as Error) ?? 'That failed. Tell your administrator.');
    }
  }

  function start(request: IncomingMessage, response: ServerResponse): void {
    response.setTimeout(stallMs, () => {
      const waitsForGateway = request.complete && !response.headersSent;
      if (!waitsForGateway) response.destroy();
    });
    const answered = answer(request, response);
    if (!READ_METHODS.includes(request.method!)) changes.add(answered);
    void answered.finally(() => changes.delete(answered));
  }

  async function upgrade(request: IncomingMessage, wire: Duplex, head: Buffer): Promise<void> {
    const subject = { user: undefined };
    let isBrowser = false;
    const refuse = (error: unknown, socket?: WebSocket): void => {
      if (!(error instanceof Refused)) throw error;
      onRefused(request, error.cause, subject);
      const close = (open: WebSocket): void => {
        new Client(open, wire).close(CloseCode.policy, error.cause, error.message);
        const deadline = setTimeout(() => wire.destroy(), REFUSED_CLOSE_MS);
        open.once('close', () => clearTimeout(deadline));
      };
      if (socket) close(socket);
      // A browser cannot read why an upgrade was refused, so it is told on the WebSocket.
      else if (isBrowser) webSockets.handleUpgrade(request, wire, head, close);
      else refuseUpgrade(wire, error);
    };
    try {
      const site = current.accessControl.siteOf(request);
      const route = stripBasePath(request) && routesFor(request).find(({ upgrade }) => upgrade);
      if (!route) throw new Refused(404, `Connect to ${basePath}ws/NAME.`);
      isBrowser = site !== 'none';
      const accept = await route.upgrade!(callTo(route, request, site, subject));
      webSockets.handleUpgrade(request, wire, head, (socket) => {
        try {
          accept(new Client(socket, wire));
        } catch (error) {
          refuse(error, socket);
        }
      });
    } catch (error) {
      refuse(error);
    }
  }

  return {
    request: (request, response) => inTurn(request, response, () => start(request, response)),
    async changesDone(): Promise<void> {
      while (changes.size > 0) await Promise.all(changes);
    },
    stopUpgrades: () => webSockets.close(),
    upgrade(request, wire, head): void {
      wire.on('error', destroyItself);
      upgrade(request, wire, head).catch((error: Error) => {
        log?.warn({ detail: error.message }, 'A WebSocket could not be opened.');
        wire.destroy();
      });
    },
  };
}
