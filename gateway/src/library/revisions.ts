import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { link, lstat, mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { entriesOf, ifAbsent, ignoring, isFolder, syncFolder, withFile } from './files.ts';
import { EXTENSION } from './names.ts';

const REVISION = /^([1-9]\d*)\.script$/;
const UNFINISHED = /^(\d+)\.[\da-f-]+\.tmp$/;

/**
 * The revisions of one demo: a folder of 1.script, 2.script and so on. The file system alone decides who saved
 * first, so any number of processes can share the folder.
 *
 * A deleted revision is emptied, never removed: if its number were free again, a stale save could take it and be
 * hidden by later ones. An empty revision also hides all before it, which makes a deletion one step.
 */
export class Revisions {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  pathOf(revision: number): string {
    return join(this.#folder, `${revision}${EXTENSION}`);
  }

  /** The highest number that has been taken, or 0. */
  async last(): Promise<number> {
    return (await this.#numbers())[0] ?? 0;
  }

  async holdsScript(revision: number): Promise<boolean> {
    const stats = await lstat(this.pathOf(revision)).catch(ifAbsent);
    return stats !== undefined && stats.isFile() && stats.size > 0;
  }

  /** Those that can be opened, newest first. */
  async *kept(): AsyncGenerator<number, undefined> {
    for (const revision of await this.#numbers()) {
      if (!(await this.holdsScript(revision))) return;
      yield revision;
    }
  }

  /** False when the number is taken. The file gets its name only once it is whole, and link() replaces nothing. */
  async add(revision: number, text: string | Uint8Array): Promise<boolean> {
    await this.#makeFolder();
    const unfinished = join(this.#folder, `${revision}.${randomUUID()}.tmp`);
    try {
      await withFile(unfinished, constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL, async (file) => {
        await file.writeFile(text);
        await file.sync();
      });
      // ENOENT: the save that took the number has already removed this file.
      const won = await link(unfinished, this.pathOf(revision)).then(() => true, ignoring('EEXIST', 'ENOENT'));
      if (!won) return false;
    } finally {
      await rm(unfinished, { force: true });
    }
    await syncFolder(this.#folder);
    await this.#removeUnfinished(revision);
    return true;
  }

  async eraseBefore(revision: number): Promise<void> {
    const earlier = (await this.#numbers()).filter((number) => number < revision);
    for (const number of earlier) {
      await withFile(this.pathOf(number), constants.O_WRONLY | constants.O_TRUNC, (file) => file.sync()).catch(
        ifAbsent,
      );
    }
    await this.#removeUnfinished(revision);
  }

  /** Highest first. */
  async #numbers(): Promise<number[]> {
    const entries = (await isFolder(this.#folder)) ? await entriesOf(this.#folder) : [];
    return entries.flatMap(({ name }) => Number(REVISION.exec(name)?.[1]) || []).sort((a, b) => b - a);
  }

  async #makeFolder(): Promise<void> {
    const made = await mkdir(this.#folder, { recursive: true });
    if (!(await isFolder(this.#folder))) throw new Error(`${this.#folder} is a symbolic link.`);
    if (made) await syncFolder(dirname(this.#folder));
  }

  /** Removes the temporary files of a gateway that was killed. A running save for a taken number would fail anyway. */
  async #removeUnfinished(taken: number): Promise<void> {
    for (const { name } of await entriesOf(this.#folder)) {
      if (Number(UNFINISHED.exec(name)?.[1]) <= taken) await rm(join(this.#folder, name), { force: true });
    }
  }
}
