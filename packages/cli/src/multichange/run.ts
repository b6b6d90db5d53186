import { dirname } from 'node:path';
import { printable } from '@greenroom/demo/export';
import { decodeScript } from '@greenroom/script';
import { say } from '../files.ts';
import { statusOfStop, withOrderlyStop } from '../signals.ts';
import { printLine } from '../standard-output.ts';
import { changeFile } from './change-file.ts';
import type { ChangeFileOptions } from './change-file.ts';
import { loadControl } from './control.ts';
import { planRun } from './plan.ts';
import type { PlanOptions } from './plan.ts';
import { progressOf } from './progress.ts';
import { Report } from './report.ts';

export interface MultichangeOptions extends PlanOptions, ChangeFileOptions {
  strict?: boolean;
}

const Status = { failed: 1, rejected: 2 } as const;

export async function runMultichange(controlFile: string, input: string, options: MultichangeOptions): Promise<void> {
  const plan = planRun(controlFile, input, options);
  // A misspelled encoding is refused once, and not for each script.
  await decodeScript(new Uint8Array(), { file: '--encoding', encoding: options.encoding });
  const control = await loadControl(controlFile, plan.isFolder ? input : dirname(input), options);
  const report = new Report(plan, control.requests);
  const progress = progressOf(plan.jobs.length, process.stderr);

  const changeAll = async (stop?: AbortSignal): Promise<number | undefined> => {
    for (const [index, job] of plan.jobs.entries()) {
      if (stop?.aborted) break;
      report.add(job, await changeFile(job, control, options));
      progress.show(index + 1);
    }
    return stop && statusOfStop(stop);
  };
  // A single script needs no orderly stop, as its file is written whole or not at all.
  const stopStatus = await (plan.jobs.length > 1 ? withOrderlyStop(changeAll) : changeAll());
  progress.end();
  if (report.foundNoScript) throw new Error(`${input} has no scripts. Folders inside it are not searched.`);

  if (stopStatus) process.exitCode = stopStatus;
  else if (report.failures.length > 0) process.exitCode = Status.failed;
  else if (report.rejections > 0 || (options.strict && report.missedSome)) process.exitCode = Status.rejected;
  void printLine(report.lines(options).map(printable).join('\n'));
  report.failures.forEach(say);
}
