import type { Host } from '@greenroom/gateway';
import { PRACTICE_RECIPE } from '@greenroom/practice-host';
import { recipeOf } from '../start/destination.ts';
import { loadStart } from '../start/load.ts';
import { StartedTask } from './task.ts';

export interface TaskOptions {
  /** START commands, each with `NAME=` in front where it names its host. */
  start?: string[];
  members?: string;
  encoding?: string;
}

function hostFor(name: string | undefined, hosts: readonly Host[]): Host {
  const candidates = hosts.filter((host) =>
    name === undefined ? host.logon || hosts.length === 1 : host.name === name,
  );
  if (candidates.length === 1) return candidates[0];
  const names = hosts.map((host) => host.name).join(', ');
  if (name !== undefined) throw new Error(`There is no host "${name}" for the START command. The hosts are ${names}.`);
  throw new Error(`Name the host of the START command, as in --start "NAME=S BBVTAS...". The hosts are ${names}.`);
}

export async function loadTasks(options: TaskOptions, hosts: readonly Host[]): Promise<StartedTask[]> {
  const tasks: StartedTask[] = [];
  for (const text of options.start ?? []) {
    const [, name, command] = /^(?:([\w.-]+)=)?(.*)$/s.exec(text)!;
    const host = hostFor(name, hosts);
    const recipe = await recipeOf(host);
    const start = await loadStart(command, { ...options, isPractice: recipe === PRACTICE_RECIPE });
    tasks.push(new StartedTask(start, host, recipe));
  }
  return tasks;
}
