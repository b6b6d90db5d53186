/** Started tasks: log-ons that the server holds, so that a link need only name one. See docs/autologon-links.md. */
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { LogonRecipe } from '@greenroom/automation/autologon';
import { Refused } from '../refused.ts';
import { isTaskGranted } from '../access/rules.ts';
import type { Visitor } from '../access/access-control.ts';
import type { Host } from '../hosts.ts';
import type { Handover, LogonInfo, TaskInfo } from '@greenroom/gateway-client/protocol';
import { pathOf, queryOf } from '../http/reply.ts';
import type { Settings } from '../config/settings.ts';

/** Logs on over a new socket, and leaves it paused. Rejects with `Refused`. The signal says that the client has left. */
export type LogOn = (socket: Socket, signal: AbortSignal) => Promise<Handover>;

/** The password and the engine that types it stay behind `logOn`, so the gateway has neither. */
export interface Task extends TaskInfo {
  readonly id: string;
  readonly host: string;
  /** Called only while `password` is 'held'. */
  readonly logOn: LogOn;
}

export const LOGON_PATH = '/api/logon/';

export function checkTaskIds(tasks: readonly Task[] = []): void {
  const id = tasks.map(({ id }) => id).find((id, index, ids) => ids.indexOf(id) < index);
  if (id) throw new Error(`Two START commands are for BBVTAS.${id}. Give one of them another name after the dot.`);
}

/** Throws for a task that nobody could use. */
export function checkTaskRules({ tasks = [], access, rules }: Settings & { tasks?: readonly Task[] }): void {
  for (const { id, host } of tasks) {
    if ((access || rules) && !isTaskGranted(rules ?? [], id, host)) {
      const fix = `Give its users a rule with "hosts": ["${host}"] and "tasks": ["${id}"].`;
      throw new Error(`No rule lets anyone use the task ${id}. ${fix}`);
    }
  }
}

const taskIdOf = (request: IncomingMessage): string | undefined => queryOf(request).get('task')?.toUpperCase();

/** The started task that a request asks for, whoever sent it. */
export function taskAskedFor(request: IncomingMessage, tasks: readonly Task[] = []): Task | undefined {
  const asked = taskIdOf(request);
  return tasks.find(({ id }) => id === asked);
}

/** The task that a request's `?task=` names, if any. Throws `Refused`. */
export function taskFor(
  request: IncomingMessage,
  { rights }: Visitor,
  host: Host,
  tasks?: readonly Task[],
): Task | undefined {
  const id = taskIdOf(request);
  if (id === undefined) return undefined;
  if (!rights.mayUseTask(id)) throw rights.refusal('use this task');
  const task = taskAskedFor(request, tasks);
  if (task?.host === host.name) return task;
  throw new Refused(404, 'No task of that name is started for this host. Check the link, or start it.', 'unknown-task');
}

/** Throws `Refused`. */
export function logonInfoFor(
  request: IncomingMessage,
  visitor: Visitor,
  { hosts, tasks }: { hosts: readonly Host[]; tasks?: readonly Task[] },
): LogonInfo<LogonRecipe> {
  const name = pathOf(request).slice(LOGON_PATH.length);
  if (!visitor.rights.mayReach(name)) throw visitor.rights.refusal('reach this host');
  const host = hosts.find((candidate) => candidate.name === name);
  if (!host?.logon) {
    throw new Refused(404, 'The gateway has no log-on recipe for this host. Add "logon" to the host in its config.');
  }
  const task = taskFor(request, visitor, host, tasks);
  return { recipe: host.logon, task: task && { command: task.command, password: task.password } };
}
