/** The gateway's routes for administrators. Each rejects with a `RequestError`. */
import type { RequestError } from '@greenroom/gateway-client';
import type { ActionResult, Overview, ReplicaReload } from '@greenroom/gateway-client/admin';
import { pageGateway } from '../data/gateway/sign-in.ts';

/** Longer than a gateway waits for its replicas. */
const OVERVIEW_MS = 6000;
const ACTION_MS = 15_000;

const newRoute = (): string => Math.random().toString(36).slice(2);
/** A balancer picks the replica by this. Requests stay with one that answers, and so do not meet a frozen one in turn. */
let route = newRoute();

function call<Answer>(path: string, timeoutMs: number, options?: RequestInit): Promise<Answer> {
  return pageGateway(AbortSignal.timeout(timeoutMs))
    .api<Answer>(`admin/${path}${path.includes('?') ? '&' : '?'}route=${route}`, options)
    .catch((error: RequestError) => {
      if (!error.status || error.status >= 500) route = newRoute();
      throw error;
    });
}

const send = <Answer>(method: string, path: string, body: object = {}): Promise<Answer> =>
  call(path, ACTION_MS, { method, body: JSON.stringify(body) });

export const fetchOverview = (): Promise<Overview> => call('overview', OVERVIEW_MS);

export const endSession = (id: string, message: string): Promise<ActionResult> =>
  send('DELETE', `connections/${id}`, { message });

export const endSessionsOf = (user: string, message: string): Promise<ActionResult> =>
  send('DELETE', `connections?${new URLSearchParams({ user })}`, { message });

export const sendNotice = (message: string): Promise<ActionResult> => send('POST', 'notice', { message });

export const reloadConfig = (): Promise<ReplicaReload[]> => send('POST', 'reload');

export const removeReplica = (id: string): Promise<unknown> => send('DELETE', `replicas/${id}`);
