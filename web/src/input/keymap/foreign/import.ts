import { explainForeignFormat, foreignFormatOf } from '@greenroom/codepages/foreign-formats';
import { decodeUnicodeOrWindows, splitLines } from '@greenroom/codepages/text-file';
import { checkSize, readKeymap, withoutInvisibles } from '@greenroom/profile/keymap-file';
import { PRESETS } from '@greenroom/profile/presets';
import { merge } from './merge.ts';
import type { Merged } from './merge.ts';
import { readPcomm } from './pcomm.ts';
import { readX3270 } from './x3270.ts';

/** Only another emulator's keymap has a count, and parts that were left out. */
export type Imported = Pick<Merged, 'keymap'> & Partial<Merged>;

/** Reads a keymap of Greenroom, x3270 or PCOMM. Throws a RangeError that names the fault, or what else the file is. */
export function importKeymap(bytes: Uint8Array, { onMac = false } = {}): Imported {
  const text = decodeUnicodeOrWindows(bytes);
  const lines = splitLines(text).map(withoutInvisibles);
  const isOurs = lines.some((line) => /^greenroom\s+keymap\b/i.test(line));
  const format = isOurs ? undefined : foreignFormatOf(lines.join('\n'));
  if (!format) return { keymap: readKeymap(bytes) };
  if (format.kind !== 'x3270-keymap' && format.kind !== 'pcomm-keymap')
    throw new RangeError(explainForeignFormat(format));
  checkSize(bytes);
  return format.kind === 'pcomm-keymap'
    ? merge(PRESETS.PCOMM, readPcomm(lines))
    : merge(PRESETS.Greenroom, readX3270(lines, onMac));
}
