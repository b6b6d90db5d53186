import { constants } from 'node:fs';
import { lstat } from 'node:fs/promises';
import type { LibraryEntry } from '@greenroom/gateway-client/protocol';
import { ifAbsent, withFile } from './files.ts';
import type { Content } from './inspect.ts';
import type { Inspector } from './inspector.ts';

export const MAX_DEMO_BYTES = 16 * 1024 * 1024;

export type Summary = Content & Pick<LibraryEntry, 'size' | 'updated'>;

const UNPLAYABLE: Content = { imageCount: 0 };
const MAX_CACHED = 20_000;

/** What lists show of script files. Each call looks at the file, and reads it again only if it has changed. */
export class Summaries {
  /** It holds promises, so that calls at the same time share one reading. */
  readonly #known = new Map<string, { stamp: string; content: Promise<Content> }>();
  readonly #inspector: Inspector;
  readonly #onUnreadable: (error: Error) => void;

  constructor(inspector: Inspector, onUnreadable: (error: Error) => void) {
    this.#inspector = inspector;
    this.#onUnreadable = onUnreadable;
  }

  /** Give `content` for a file that has just been inspected and written. */
  async of(path: string, content?: Content): Promise<Summary | undefined> {
    const stats = await lstat(path).catch(ifAbsent);
    if (!stats?.isFile()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
    let known = this.#known.get(path);
    if (content || known?.stamp !== stamp) {
      known = { stamp, content: content ? Promise.resolve(content) : this.#read(path, stats.size) };
      if (this.#known.size >= MAX_CACHED) this.#known.clear();
      this.#known.set(path, known);
    }
    return { ...(await known.content), size: stats.size, updated: Math.round(stats.mtimeMs) };
  }

  async #read(path: string, size: number): Promise<Content> {
    if (size > MAX_DEMO_BYTES) return UNPLAYABLE;
    try {
      return await withFile(path, constants.O_RDONLY, (file) =>
        this.#inspector.inspect({ file, size }, path, (found) => ('content' in found ? found.content : UNPLAYABLE)),
      );
    } catch (error) {
      // The cause may pass without a change to the file, so the next call tries again.
      this.#known.delete(path);
      this.#onUnreadable(error as Error);
      return UNPLAYABLE;
    }
  }
}
