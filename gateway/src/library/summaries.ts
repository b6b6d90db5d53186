import { lstat } from 'node:fs/promises';
import { decodeScript, readScript, ScriptError } from '@greenroom/script';
import type { LibraryEntry } from '../protocol.ts';
import { ifAbsent, ignoring, readWhole } from './files.ts';

export const MAX_DEMO_BYTES = 16 * 1024 * 1024;

type Content = Pick<LibraryEntry, 'title' | 'description' | 'imageCount'>;
export type Summary = Content & Pick<LibraryEntry, 'size' | 'updated'>;

const UNPLAYABLE: Content = { imageCount: 0 };
const MOST_REMEMBERED = 20_000;
const LONGEST_TEXT = 300;

/** A copy, because a slice of a string keeps all of it in memory. */
const shortened = (text?: string): string | undefined => text && Buffer.from(text.slice(0, LONGEST_TEXT)).toString();

async function contentOf(bytes: Uint8Array): Promise<Content> {
  try {
    const { title, description, groups } = readScript(await decodeScript(bytes));
    return { title: shortened(title), description: shortened(description), imageCount: groups.length };
  } catch (error) {
    if (error instanceof ScriptError) return UNPLAYABLE;
    throw error;
  }
}

/** What lists show of script files. Each call looks at the file, and reads it again only if it has changed. */
export class Summaries {
  readonly #known = new Map<string, { stamp: string; content: Content }>();

  async of(path: string): Promise<Summary | undefined> {
    const stats = await lstat(path).catch(ifAbsent);
    if (!stats?.isFile()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
    let known = this.#known.get(path);
    if (known?.stamp !== stamp) {
      const bytes = stats.size > MAX_DEMO_BYTES ? undefined : await readWhole(path).catch(ignoring('EACCES'));
      known = { stamp, content: bytes ? await contentOf(bytes) : UNPLAYABLE };
      if (this.#known.size >= MOST_REMEMBERED) this.#known.clear();
      this.#known.set(path, known);
    }
    return { ...known.content, size: stats.size, updated: Math.round(stats.mtimeMs) };
  }
}
