import { openDemo } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { readScriptFile } from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { sayWarnings } from '../script-warnings.ts';

export async function openDemoFile(file: string, options: ReadingOptions): Promise<Demo> {
  const demo = await openDemo(await readScriptFile(file, options), { file });
  sayWarnings(demo.script, file);
  return demo;
}
