/** The gateway's routes for administrators. Each rejects with a `RequestError`. */
import type { ActionResult, Overview, ReplicaReload } from '@greenroom/gateway-client/admin';
import { pageGateway } from '../data/gateway/sign-in.ts';

/** Longer than a gateway waits for its replicas. The one that a balancer picks may itself be frozen. */
const OVERVIEW_MS = 8000;
const ACTION_MS = 15_000;

const send = <Answer>(method: string, path: string, body: object = {}): Promise<Answer> =>
  pageGateway(AbortSignal.timeout(ACTION_MS)).api(`admin/${path}`, { method, body: JSON.stringify(body) });

export const fetchOverview = (): Promise<Overview> =>
  pageGateway(AbortSignal.timeout(OVERVIEW_MS)).api('admin/overview');

export const endSession = (id: string, message: string): Promise<ActionResult> =>
  send('DELETE', `connections/${id}`, { message });

export const endSessionsOf = (user: string, message: string): Promise<ActionResult> =>
  send('DELETE', `connections?${new URLSearchParams({ user })}`, { message });

export const sendNotice = (message: string): Promise<ActionResult> => send('POST', 'notice', { message });

export const reloadConfig = (): Promise<ReplicaReload[]> => send('POST', 'reload');

export const removeReplica = (id: string): Promise<unknown> => send('DELETE', `replicas/${id}`);
