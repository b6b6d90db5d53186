import { foreignFormatOf } from '@greenroom/codepages/foreign-formats';
import type { ForeignFormat } from '@greenroom/codepages/foreign-formats';
import { ScriptError, UNNAMED } from './problem.ts';

const GROUP_START = /^[^\S\r\n]{0,80}<(OUTPUT|INPUT)>/im;

/** The file of another emulator that this text is, if any. A script that quotes such a file is still a script. */
export const foreignFileOf = (text: string): ForeignFormat | undefined =>
  GROUP_START.test(text) ? undefined : foreignFormatOf(text);

/** Throws a `ScriptError` that names the format and the way forward. */
export function assertIsNotForeign(text: string, file = UNNAMED): void {
  const foreign = foreignFileOf(text);
  if (foreign) throw new ScriptError({ file, cause: `This is ${foreign.name}.`, fix: foreign.wayForward });
}
