import { isUtf8 } from 'node:buffer';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { counted, Demo } from '@greenroom/demo';
import { printable } from '@greenroom/demo/export';
import {
  assertIsNotForeign,
  checkScript,
  decodeBytes,
  decodeScript,
  describeProblem,
  readScript,
  ScriptError,
} from '@greenroom/script';
import type { Problem } from '@greenroom/script';
import { readBytes, say, statOf } from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { printLine } from '../standard-output.ts';

export interface CheckOptions extends ReadingOptions {
  strict?: boolean;
}

const isError = ({ severity }: Problem): boolean => severity === 'error';

/**
 * Says that a file was read as Windows-1252. That is valid, so it is no warning, but other single-byte encodings look
 * the same.
 */
async function reportGuessedEncoding(bytes: Buffer, file: string): Promise<void> {
  if (isUtf8(bytes)) return;
  const { text, encoding } = await decodeBytes(bytes, { file });
  if (encoding !== 'windows-1252') return;
  const [word] = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(text)!;
  say(`${file}: Read as Windows-1252, which gives "${word}". If that is wrong, add --encoding, as windows-1250.`);
}

async function inspect(file: string, { encoding }: ReadingOptions): Promise<{ problems: Problem[]; screens?: number }> {
  let problems: Problem[] = [];
  try {
    const bytes = await readBytes(file);
    const text = await decodeScript(bytes, { file, encoding });
    assertIsNotForeign(text, file);
    if (!encoding) await reportGuessedEncoding(bytes, file);
    problems = checkScript(text, { file });
    return problems.some(isError)
      ? { problems }
      : { problems, screens: new Demo(readScript(text, { file })).imageCount };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

/** A folder stands for its scripts, since not every shell expands a pattern. */
function scriptsAt(path: string): string[] {
  if (!statOf(path)?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.script$/i.test(name));
  if (names.length === 0) throw new Error(`${path} has no file that ends in .script. Name the files to check.`);
  return names.sort().map((name) => join(path, name));
}

export async function checkFiles(paths: string[], options: CheckOptions): Promise<void> {
  for (const file of paths.flatMap(scriptsAt)) {
    const { problems, screens } = await inspect(file, options);
    for (const problem of problems) say(describeProblem(problem));
    const errors = problems.filter(isError).length;
    const warnings = problems.length - errors;
    const verdict = screens ? `OK, ${counted(screens, 'screen')}` : counted(errors, 'error');
    await printLine(printable(`${file}: ${verdict}${warnings > 0 ? `, ${counted(warnings, 'warning')}` : ''}`));
    if (errors > 0 || (options.strict && warnings > 0)) process.exitCode = 1;
  }
}
