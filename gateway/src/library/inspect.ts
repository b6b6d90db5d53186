import { openDemo } from '@greenroom/demo';
import { decodeScript, ScriptError } from '@greenroom/script';
import type { LibraryEntry } from '@greenroom/gateway-client/protocol';

export type Content = Pick<LibraryEntry, 'title' | 'description' | 'imageCount'>;

/** What a demo holds, with its script as UTF-8, or why it cannot be played. */
export type Inspection =
  { readonly content: Content; readonly utf8: Uint8Array<ArrayBuffer> } | { readonly fault: string };

const LONGEST_TEXT = 300;

/** A copy, because a slice of a string keeps all of it in memory. */
const shortened = (text?: string): string | undefined => text && Buffer.from(text.slice(0, LONGEST_TEXT)).toString();

/** `file` is the script's name in error messages. */
export async function inspect(bytes: Uint8Array, file: string): Promise<Inspection> {
  try {
    const text = await decodeScript(bytes, { file });
    const { script, imageCount } = await openDemo(text, { file });
    const content = { title: shortened(script.title), description: shortened(script.description), imageCount };
    return { content, utf8: new TextEncoder().encode(text) };
  } catch (error) {
    if (error instanceof ScriptError) return { fault: error.message };
    throw error;
  }
}
