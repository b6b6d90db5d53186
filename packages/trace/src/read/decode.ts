import { decodeUnicode } from '@greenroom/codepages/text-file';
import { LIMITS, ScriptError } from '@greenroom/script';

/**
 * Only the ASCII lines of a trace are read. Its words are in the encoding of the machine that wrote it, and may be cut
 * off anywhere, so bytes that are not valid are no error. Throws a `ScriptError`.
 */
export function decodeTrace(bytes: Uint8Array, file: string): string {
  if (bytes.length > LIMITS.size) {
    const cause = `The file is larger than the limit of ${LIMITS.size / 1024 / 1024} MB.`;
    throw new ScriptError({ file, cause, fix: 'Cut it into parts: each is read from its first whole screen.' });
  }
  try {
    return decodeUnicode(bytes);
  } catch {
    throw new ScriptError({ file, cause: 'The file is in UTF-32.', fix: 'Save it as UTF-8.' });
  }
}
