import type { Start } from '@greenroom/automation/autologon';
import { readStart } from '@greenroom/automation/members';
import { say } from '../files.ts';
import { knownSecrets } from '../prompt.ts';

interface LoadOptions {
  members?: string;
  encoding?: string;
  /** The practice host has members of its own. */
  isPractice: boolean;
}

export async function loadStart(command: string, { members, encoding, isPractice }: LoadOptions): Promise<Start> {
  const builtIn = isPractice ? (await import('@greenroom/practice-host')).PRACTICE_MEMBERS : undefined;
  const start = await readStart(command, { members, encoding, builtIn, onWarning: say });
  if (start.password) knownSecrets.push(start.password);
  return start;
}
