import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { reasonOf } from '../errors.ts';
import { statOf } from '../files.ts';
import { isMember, outputName } from './names.ts';

export interface PlanOptions {
  out: string;
  member?: string[];
  name?: string;
  replace?: boolean;
}

export interface Job {
  readonly source: string;
  readonly target: string;
  /** The target is the source, by whatever name. */
  readonly inPlace: boolean;
}

export interface Plan {
  readonly isFolder: boolean;
  readonly jobs: readonly Job[];
}

/** One spelling for all the ways to name a file, which need not exist yet. */
function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const full = resolve(path);
    return dirname(full) === full ? full : join(canonical(dirname(full)), basename(full));
  }
}

const jobOf = (source: string, target: string): Job => ({
  source,
  target,
  inPlace: canonical(source) === canonical(target),
});

function fileJob(source: string, { out, member, name }: PlanOptions): Job {
  if (member || name !== undefined) throw new Error(`--member and --name are for a folder, and ${source} is a file.`);
  if (statOf(out)?.isDirectory() || /[\\/]$/.test(out)) {
    throw new Error(`${source} is a file, so --out must be one too, such as ${join(out, basename(source))}.`);
  }
  return jobOf(source, out);
}

function folderJobs(control: string, folder: string, { out, member = ['*'], name }: PlanOptions): Job[] {
  if (statOf(out)?.isDirectory() === false)
    throw new Error(`${folder} is a folder, so --out must be one too, and ${out} is a file.`);
  if (name !== undefined && /^\.*$|[\\/]/.test(name))
    throw new Error('--name takes a name without a folder, as in *-v2.');
  const controlPath = canonical(control);
  const files = readdirSync(folder)
    .filter((file) => !file.startsWith('.') && member.some((pattern) => isMember(file, pattern)))
    // A broken link stays in, to be reported.
    .filter((file) => statOf(join(folder, file))?.isFile() !== false && canonical(join(folder, file)) !== controlPath)
    .sort();
  const unused = member.find((pattern) => !files.some((file) => isMember(file, pattern)));
  if (unused === '*') throw new Error(`${folder} has no scripts. Folders inside it are not searched.`);
  if (unused !== undefined) throw new Error(`No file in ${folder} is named like ${unused}. Correct --member.`);
  return files.map((file) => jobOf(join(folder, file), join(out, outputName(file, name))));
}

/** Not even --replace lets one job write over what another reads or writes. */
function assertNoClash(control: string, jobs: readonly Job[]): void {
  const controlPath = canonical(control);
  const sources = new Set(jobs.map(({ source }) => canonical(source)));
  const writers = new Map<string, string>();
  for (const { source, target, inPlace } of jobs) {
    const path = canonical(target);
    if (path === controlPath) throw new Error(`${target} is the control file. Name another output.`);
    if (writers.has(path)) {
      const fix = 'Choose one with --member, or put a * in --name.';
      throw new Error(`${writers.get(path)} and ${source} would both be written to ${target}. ${fix}`);
    }
    if (!inPlace && sources.has(path)) {
      const fix = 'Leave it out with --member, or write to another folder.';
      throw new Error(`${source} would be written over ${target}, which is an input too. ${fix}`);
    }
    writers.set(path, source);
  }
}

/** Which file goes where. Throws for contradictory arguments, before anything is written. */
export function planRun(control: string, input: string, options: PlanOptions): Plan {
  if (options.out === '' || options.out === '-') throw new Error('--out takes the name of a file or a folder.');
  let isFolder: boolean;
  let jobs: Job[];
  try {
    isFolder = statSync(input).isDirectory();
    jobs = isFolder ? folderJobs(control, input, options) : [fileJob(input, options)];
  } catch (cause) {
    if (!(cause instanceof Error && 'errno' in cause)) throw cause;
    throw new Error(`${input} cannot be read: ${reasonOf(cause as NodeJS.ErrnoException)}.`, { cause });
  }
  assertNoClash(control, jobs);
  if (!options.replace && jobs.every(({ inPlace }) => inPlace)) {
    throw new Error(`--out names ${input} itself. Add --replace to change it in place, or name another output.`);
  }
  return { isFolder, jobs };
}
