import { decodeUnicode } from '@greenroom/codepages/text-file';
import { foreignFileOf } from '@greenroom/script';

const SEARCHED_BYTES = 200_000;

/** It decodes leniently, since the words of a trace may be in any encoding. */
export function isTrace(bytes: Uint8Array): boolean {
  try {
    return foreignFileOf(decodeUnicode(bytes.subarray(0, SEARCHED_BYTES)))?.kind === 'x3270-trace';
  } catch {
    // UTF-32, which the reader of scripts explains.
    return false;
  }
}
