/** Started tasks: log-ons that the server holds, so that a link need only name one. See docs/autologon-links.md. */
import type { IncomingMessage } from 'node:http';
import type { TaskInfo } from '@greenroom/gateway-client/protocol';
import type { AccessSettings } from '../access/access-control.ts';
import { isTaskGranted } from '../access/rules.ts';
import type { Rights } from '../access/rules.ts';
import type { LogOn } from '../bridge/bridge.ts';
import { queryOf } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { Refused } from '../refused.ts';

/** The password and the engine that types it stay behind `logOn`, so the gateway has neither. */
export interface Task extends TaskInfo {
  readonly id: string;
  readonly host: string;
  /** The LU that its START command asks for. */
  readonly lu?: string;
  /** Called only while `password` is 'held'. `lus` are those to ask for, unless the task has its own. */
  readonly logOn: (...args: [...Parameters<LogOn>, lus?: readonly string[]]) => ReturnType<LogOn>;
}

export function checkTaskIds(tasks: readonly Task[] = []): void {
  const id = tasks.map(({ id }) => id).find((id, index, ids) => ids.indexOf(id) < index);
  if (id) throw new Error(`Two START commands are for BBVTAS.${id}. Give one of them another name after the dot.`);
}

/** Throws for a task that nobody could use. */
export function checkTaskRules({ tasks = [], access, rules }: AccessSettings & { tasks?: readonly Task[] }): void {
  for (const { id, host } of tasks) {
    if ((access || rules) && !isTaskGranted(rules ?? [], id, host)) {
      const fix = `Give its users a rule with "hosts": ["${host}"] and "tasks": ["${id}"].`;
      throw new Error(`No rule lets anyone use the task ${id}. ${fix}`);
    }
  }
}

const taskIdOf = (request: IncomingMessage): string | undefined => queryOf(request).get('task')?.toUpperCase();

/** The started task that a request asks for, with no check of the caller's rights. */
export function requestedTask(request: IncomingMessage, tasks: readonly Task[] = []): Task | undefined {
  const asked = taskIdOf(request);
  return tasks.find(({ id }) => id === asked);
}

/** The task that `?task=` names, if any, for the host that the path names. Throws `Refused`. */
export function authorizeTask({ request, name }: Call, rights: Rights, tasks?: readonly Task[]): Task | undefined {
  const id = taskIdOf(request);
  if (id === undefined) return undefined;
  if (!rights.mayUseTask(id)) throw rights.refusal('use this task');
  const task = requestedTask(request, tasks);
  if (task?.host === name) return task;
  throw new Refused(404, 'No task of that name is started for this host. Check the link, or start it.', 'unknown-task');
}
