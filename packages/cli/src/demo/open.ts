import { counted, openDemo } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { asProblem, describeProblem, warningsOf } from '@greenroom/script';
import { readScriptFile, say } from '../files.ts';
import type { ReadingOptions } from '../files.ts';

const MOST_WARNINGS = 10;

/** Says on standard error what the demo leaves out of its script. */
export async function openDemoFile(file: string, options: ReadingOptions): Promise<Demo> {
  const demo = await openDemo(await readScriptFile(file, options), { file });
  const warnings = warningsOf(demo.script).filter(({ minor }) => !minor);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) say(describeProblem(asProblem(warning, file)));
  const more = warnings.length - MOST_WARNINGS;
  if (more > 0) say(`${file}: greenroom check lists ${counted(more, 'more warning')}.`);
  return demo;
}
