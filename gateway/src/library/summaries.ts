import { lstat } from 'node:fs/promises';
import type { LibraryEntry } from '@greenroom/gateway-client/protocol';
import { ifAbsent, ignoring, readWhole } from './files.ts';
import type { Content } from './inspect.ts';
import type { Inspect } from './inspector.ts';

export const MAX_DEMO_BYTES = 16 * 1024 * 1024;

export type Summary = Content & Pick<LibraryEntry, 'size' | 'updated'>;

const UNPLAYABLE: Content = { imageCount: 0 };
const MAX_CACHED = 20_000;

/** What lists show of script files. Each call looks at the file, and reads it again only if it has changed. */
export class Summaries {
  readonly #known = new Map<string, { stamp: string; content: Content }>();
  readonly #inspect: Inspect;

  constructor(inspect: Inspect) {
    this.#inspect = inspect;
  }

  async of(path: string): Promise<Summary | undefined> {
    const stats = await lstat(path).catch(ifAbsent);
    if (!stats?.isFile()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
    let known = this.#known.get(path);
    if (known?.stamp !== stamp) {
      const bytes = stats.size > MAX_DEMO_BYTES ? undefined : await readWhole(path).catch(ignoring('EACCES'));
      const found = bytes && (await this.#inspect(bytes, path));
      known = { stamp, content: found && 'content' in found ? found.content : UNPLAYABLE };
      if (this.#known.size >= MAX_CACHED) this.#known.clear();
      this.#known.set(path, known);
    }
    return { ...known.content, size: stats.size, updated: Math.round(stats.mtimeMs) };
  }
}
