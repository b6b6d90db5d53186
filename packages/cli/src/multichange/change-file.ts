import { decodeScript, readScript, ScriptError } from '@greenroom/script';
import { applyRequests, encodeLike } from '@greenroom/script/multichange';
import type { RequestResult } from '@greenroom/script/multichange';
import { reasonOf } from '../errors.ts';
import { readBytes, statOf } from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { outputTargetOf } from '../output-target.ts';
import type { Control } from './control.ts';
import type { Job } from './plan.ts';
import { writeWhole } from '../write-whole.ts';

export interface ChangeFileOptions extends ReadingOptions {
  replace?: boolean;
  dryRun?: boolean;
}

export type FileResult =
  | { readonly status: 'changed' | 'unchanged'; readonly results: readonly RequestResult[] }
  | { readonly status: 'failed' | 'no script'; readonly message: string; readonly preview?: readonly RequestResult[] };

const OWNER_READS_AND_WRITES = 0o600;
const ALL_READ_AND_WRITE = 0o666;

const exists = (file: string): ScriptError =>
  new ScriptError({ file, cause: 'The file exists.', fix: 'Add --replace to overwrite it.' });

/** Throws for what would stop the write, so that a dry run reports it too. */
function assertWritable(file: string, { replace }: ChangeFileOptions): void {
  const old = statOf(file);
  if (!old) return;
  if (!old.isFile()) throw new ScriptError({ file, cause: 'This is not a plain file.', fix: 'Name another output.' });
  if (!replace) throw exists(file);
  outputTargetOf(file);
}

async function save({ source, target }: Job, bytes: Uint8Array, options: ChangeFileOptions): Promise<void> {
  try {
    assertWritable(target, options);
    // A private script stays private.
    const mode = ((statOf(source)?.mode ?? 0) & ALL_READ_AND_WRITE) | OWNER_READS_AND_WRITES;
    if (!options.dryRun) await writeWhole(target, bytes, { existing: options.replace ? 'replace' : 'keep', mode });
  } catch (error) {
    if (error instanceof ScriptError) throw error;
    const failure = error as NodeJS.ErrnoException;
    if (failure.code === 'EEXIST' && failure.syscall !== 'mkdir') throw exists(target);
    const reason = ['EEXIST', 'ENOTDIR'].includes(failure.code!)
      ? 'a file stands where its folder should be'
      : reasonOf(failure);
    const fix = 'Correct that, or name another output.';
    throw new ScriptError({ file: target, cause: `The file cannot be written: ${reason}.`, fix });
  }
}

/** Never rejects: whatever goes wrong with one script, the others are still to be done. */
export async function changeFile(job: Job, control: Control, options: ChangeFileOptions): Promise<FileResult> {
  const reading = { file: job.source, encoding: options.encoding };
  // A dry run shows what would change, even where the output could not be written.
  let preview: readonly RequestResult[] | undefined;
  try {
    const bytes = await readBytes(job.source);
    const original = readScript(await decodeScript(bytes, reading), reading);
    if (original.groups.length === 0) {
      return { status: 'no script', message: `${job.source}: This is not a script: it has no <OUTPUT> or <INPUT>.` };
    }
    const { script, results } = await applyRequests(original, control.requests, control);
    if (options.dryRun) preview = results;
    const changed = script.text !== original.text;
    if (changed) await save(job, await encodeLike(bytes, script.text, reading), options);
    else if (!job.inPlace) await save(job, bytes, options);
    return { status: changed ? 'changed' : 'unchanged', results };
  } catch (error) {
    const message = error instanceof ScriptError ? error.message : `${job.source}: ${error}`;
    return { status: 'failed', message, preview };
  }
}
