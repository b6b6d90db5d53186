import { counted, Demo } from '@greenroom/demo';
import { printable } from '@greenroom/demo/export';
import { checkScript, describeProblem, readScript, ScriptError } from '@greenroom/script';
import type { Problem } from '@greenroom/script';
import { readScriptFile, say } from '../files.ts';
import type { ReadingOptions } from '../files.ts';

export interface CheckOptions extends ReadingOptions {
  strict?: boolean;
}

const isError = ({ severity }: Problem): boolean => severity === 'error';

async function inspect(file: string, options: ReadingOptions): Promise<{ problems: Problem[]; screens?: number }> {
  let problems: Problem[] = [];
  try {
    const text = await readScriptFile(file, options);
    problems = checkScript(text, { file });
    return problems.some(isError)
      ? { problems }
      : { problems, screens: new Demo(readScript(text, { file })).imageCount };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

export async function checkFiles(files: string[], options: CheckOptions): Promise<void> {
  for (const file of files) {
    const { problems, screens } = await inspect(file, options);
    for (const problem of problems) say(describeProblem(problem));
    const errors = problems.filter(isError).length;
    const warnings = problems.length - errors;
    const verdict = screens ? `OK, ${counted(screens, 'screen')}` : counted(errors, 'error');
    console.log(printable(`${file}: ${verdict}${warnings > 0 ? `, ${counted(warnings, 'warning')}` : ''}`));
    if (errors > 0 || (options.strict && warnings > 0)) process.exitCode = 1;
  }
}
