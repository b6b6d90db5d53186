import { asProblem, describeProblem, warningsOf } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { counted } from '@greenroom/script/counted';
import { say } from './files.ts';

const MOST_WARNINGS = 10;

/** Says on standard error which lines of a script have no effect, for a command that goes on without them. */
export function sayWarnings(source: Script | string, file: string): void {
  const warnings = warningsOf(source).filter(({ minor }) => !minor);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) say(describeProblem(asProblem(warning, file)));
  const more = warnings.length - MOST_WARNINGS;
  if (more > 0) say(`${file}: greenroom check lists ${counted(more, 'more warning')}.`);
}
