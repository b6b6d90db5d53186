import { decodeScript } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { encodeLike } from '@greenroom/script/multichange';
import { canReadAgain, readBytes, writeOutput } from '../files.ts';
import type { ReadingOptions } from '../files.ts';

/** In the encoding of the script's file. A pipe cannot be read again, so its update is UTF-8. */
async function bytesOf({ file, text }: Script, updated: Script, { encoding }: ReadingOptions): Promise<Uint8Array> {
  if (!canReadAgain(file)) return Buffer.from(updated.text);
  const bytes = await readBytes(file);
  const isAsRead = (await decodeScript(bytes, { file, encoding })) === text;
  if (!isAsRead) throw new Error(`${file} was changed during the replay, so the update was not written.`);
  return encodeLike(bytes, updated.text, { file, encoding });
}

export async function saveUpdate(
  script: Script,
  updated: Script,
  target: string,
  options: ReadingOptions,
): Promise<void> {
  if (target === script.file && updated.text === script.text) return;
  await writeOutput(await bytesOf(script, updated, options), target);
}
