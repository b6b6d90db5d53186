import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { link, lstat, mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createFile, entriesOf, ifAbsent, ignoring, isFolder, syncFolder, withFile } from './files.ts';
import { EXTENSION } from './names.ts';

const REVISION = /^([1-9]\d{0,8})\.script$/;
const DETAILS = /^(\d+)\.json$/;
const ERASED = /^(\d+)\.erased$/;
const UNFINISHED = /^(\d+)\.[\da-f-]+\.tmp$/;
const MAX_DETAILS_BYTES = 64 * 1024;

/** Highest first. */
const numbersIn = (names: string[], pattern: RegExp): number[] =>
  names.flatMap((name) => Number(pattern.exec(name)?.[1]) || []).sort((a, b) => b - a);

interface NewRevision {
  readonly savedBy?: string;
  /** Called as soon as the revision is in the library, even if a later step fails. */
  onAdded(): void;
}

/**
 * The revisions of one demo: a folder of 1.script, 2.script and so on, with who saved each in 1.json, 2.json. The file
 * system alone decides who saved first, so any number of processes can share the folder. No file is changed in place,
 * since a backup may be a hard link to it.
 *
 * A deleted revision is replaced by an empty file, never removed: if its number were free again, a stale save could
 * take it and be hidden by later ones. An empty revision also hides all before it, which makes a deletion one step.
 * N.erased says that all text before N has since been removed. Any text that is found there afterwards was copied back
 * from a backup, so it is not hidden.
 */
export class Revisions {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  pathOf(revision: number): string {
    return join(this.#folder, `${revision}${EXTENSION}`);
  }

  /** `last` is the highest number that has been taken, or 0. `newest` is the highest that can be opened. */
  async state(): Promise<{ last: number; newest?: number }> {
    const names = await this.#names();
    return { last: numbersIn(names, REVISION)[0] ?? 0, newest: (await this.#keptIn(names).next()).value };
  }

  /** Those that can be opened, newest first. */
  async *kept(): AsyncGenerator<number, undefined> {
    yield* this.#keptIn(await this.#names());
  }

  /** Undefined where nobody had signed in, and where the file that says so is missing or damaged. */
  savedBy(revision: number): Promise<string | undefined> {
    return withFile(this.#detailsPathOf(revision), constants.O_RDONLY, async (file) => {
      const stats = await file.stat();
      if (!stats.isFile() || stats.size > MAX_DETAILS_BYTES) return undefined;
      const { version, savedBy } = JSON.parse(await file.readFile('utf8'));
      return version === 1 && typeof savedBy === 'string' ? savedBy : undefined;
    }).catch(() => undefined);
  }

  /** False when the number is taken. The file gets its name only once it is whole, and link() replaces nothing. */
  async add(revision: number, text: string | Uint8Array, { savedBy, onAdded }: NewRevision): Promise<boolean> {
    await this.#makeFolder();
    const [script, details] = [this.#unfinishedPathOf(revision), this.#unfinishedPathOf(revision)];
    try {
      // Both are written first, so that a full disk fails the save before anything has changed.
      await createFile(script, text);
      if (savedBy) await createFile(details, `${JSON.stringify({ version: 1, savedBy })}\n`);
      // ENOENT: the save that took the number has already removed this file.
      const won = await link(script, this.pathOf(revision)).then(() => true, ignoring('EEXIST', 'ENOENT'));
      if (!won) return false;
      onAdded();
      if (savedBy) await rename(details, this.#detailsPathOf(revision)).catch(ignoring('ENOENT'));
    } finally {
      await Promise.all([script, details].map((path) => rm(path, { force: true })));
    }
    await syncFolder(this.#folder);
    // The revision is saved whether or not this works, and a deletion tries again.
    await this.#remove(UNFINISHED, revision).catch(() => {});
    return true;
  }

  /** Calls `onErased` for each revision that held text. One that cannot be erased does not keep the others. */
  async eraseBefore(revision: number, onErased: () => void): Promise<void> {
    const failures: unknown[] = [];
    const note = (error: unknown): void => void failures.push(error);
    for (const number of numbersIn(await this.#names(), REVISION)) {
      if (number < revision) await this.#erase(number, onErased).catch(note);
    }
    await this.#remove(UNFINISHED, revision).catch(note);
    await this.#remove(DETAILS, revision - 1).catch(note);
    await syncFolder(this.#folder);
    if (failures.length > 0) throw failures[0];
    await createFile(join(this.#folder, `${revision}.erased`), '').catch(ignoring('EEXIST'));
    await this.#remove(ERASED, revision - 1);
  }

  async #erase(revision: number, onErased: () => void): Promise<void> {
    // This repeats if a save removes the empty file as unfinished before it is renamed.
    while (await this.#holdsScript(revision)) {
      const empty = this.#unfinishedPathOf(revision);
      await createFile(empty, '');
      await rename(empty, this.pathOf(revision)).then(onErased, ignoring('ENOENT'));
    }
  }

  async *#keptIn(names: string[]): AsyncGenerator<number, undefined> {
    const [erased = 0] = numbersIn(names, ERASED);
    for (const revision of numbersIn(names, REVISION)) {
      const stats = await lstat(this.pathOf(revision)).catch(ifAbsent);
      if (!stats?.isFile()) continue;
      if (stats.size > 0) yield revision;
      else if (revision > erased) return;
    }
  }

  async #holdsScript(revision: number): Promise<boolean> {
    const stats = await lstat(this.pathOf(revision)).catch(ifAbsent);
    return stats !== undefined && stats.isFile() && stats.size > 0;
  }

  async #names(): Promise<string[]> {
    return (await isFolder(this.#folder)) ? (await entriesOf(this.#folder)).map(({ name }) => name) : [];
  }

  #detailsPathOf(revision: number): string {
    return join(this.#folder, `${revision}.json`);
  }

  /** A gateway that is killed leaves such a file behind. It is removed once its number is taken. */
  #unfinishedPathOf(revision: number): string {
    return join(this.#folder, `${revision}.${randomUUID()}.tmp`);
  }

  async #makeFolder(): Promise<void> {
    const made = await mkdir(this.#folder, { recursive: true });
    if (!(await isFolder(this.#folder))) throw new Error(`${this.#folder} is a symbolic link.`);
    if (made) await syncFolder(dirname(this.#folder));
  }

  /** Removes the files of one kind, up to and including a number. */
  async #remove(kind: RegExp, highest: number): Promise<void> {
    for (const name of await this.#names()) {
      if (Number(kind.exec(name)?.[1]) <= highest) await rm(join(this.#folder, name), { force: true });
    }
  }
}
