import { rename, writeFile } from 'node:fs/promises';
import type { Script } from '@greenroom/script';
import { readScriptFile } from '../demo/files.ts';
import type { ReadingOptions } from '../demo/files.ts';

export async function saveUpdate(
  script: Script,
  updated: Script,
  target: string,
  options: ReadingOptions,
): Promise<void> {
  const { file, text } = script;
  if (target === file && updated.text === text) return;
  if (target === file && (await readScriptFile(file, options)) !== text) {
    throw new Error(`${file} was changed during the replay, so the update was not written.`);
  }
  const unfinished = `${target}.${process.pid}.tmp`;
  await writeFile(unfinished, updated.text, { flag: 'wx', flush: true });
  await rename(unfinished, target);
}
