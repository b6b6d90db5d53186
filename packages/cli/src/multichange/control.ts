import { isUtf8 } from 'node:buffer';
import { dirname, isAbsolute, join } from 'node:path';
import { counted } from '@greenroom/demo';
import { describeProblem, readScript, ScriptError } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { decodeControlFile, readControlFile } from '@greenroom/script/multichange';
import type { ChangeRequest, ControlFile } from '@greenroom/script/multichange';
import { readBytes, readScriptFile, say, statOf } from '../files.ts';
import type { ReadingOptions } from '../files.ts';

export interface Control {
  readonly requests: readonly ChangeRequest[];
  loadScript(name: string): Script;
}

/**
 * `--encoding` is for the scripts, and a control file is often written elsewhere than they were. So it applies only
 * where the file is not plainly UTF-8.
 */
async function textOf(file: string, { encoding }: ReadingOptions): Promise<string> {
  const bytes = await readBytes(file, 'Give the name of a control file.');
  const isPlain = isUtf8(bytes) && !bytes.includes(0);
  return decodeControlFile(bytes, { file, encoding: isPlain ? undefined : encoding });
}

/** All are read before anything is written, since the run may change one of them. */
async function addedScripts(
  file: string,
  requests: ControlFile['requests'],
  scriptsFolder: string,
  options: ReadingOptions,
): Promise<Map<string, Script>> {
  const scripts = new Map<string, Script>();
  for (const request of requests) {
    if (request.kind !== 'ADD-SCRIPT' || scripts.has(request.script)) continue;
    const { script: name, line } = request;
    const places = isAbsolute(name) ? [name] : [dirname(file), scriptsFolder].map((folder) => join(folder, name));
    const found = places.flatMap((place) => [place, `${place}.script`]).find((place) => statOf(place)?.isFile());
    if (found === undefined) {
      const fix = 'Put it beside the control file or the scripts, or correct SCRIPT.';
      throw new ScriptError({ file, line, cause: `There is no script ${name} to add.`, fix });
    }
    scripts.set(name, readScript(await readScriptFile(found, options), { file: found }));
  }
  return scripts;
}

/** Prints every problem, and rejects if one is an error. */
export async function loadControl(file: string, scriptsFolder: string, options: ReadingOptions): Promise<Control> {
  const { requests, problems } = readControlFile(await textOf(file, options), { file });
  for (const problem of problems) say(describeProblem(problem));
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) throw new Error(`${file} has ${counted(errors, 'error')}, so nothing was written.`);
  if (requests.length === 0) throw new Error(`${file} has no requests, so nothing was written.`);
  const scripts = await addedScripts(file, requests, scriptsFolder, options);
  return { requests, loadScript: (name) => scripts.get(name)! };
}
