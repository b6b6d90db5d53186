import type { ConnectionRegistry } from '../connections/registry.ts';
import { reply } from '../http/reply.ts';
import type { Route } from '../http/route.ts';

/** The answer reveals nothing, so it needs no checks. Load balancers send all sorts of Host headers. */
export const healthRoute = (connections: ConnectionRegistry): Route => ({
  path: /^\/healthz$/,
  isProbe: true,
  handle: (_, response) => (connections.isDraining ? reply(response, 503, 'draining') : reply(response, 200, 'ok')),
});
