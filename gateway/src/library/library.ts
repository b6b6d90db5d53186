import { access, lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { Refused } from '../refused.ts';
import type { LibraryEntry, NameInfo } from '@greenroom/gateway-client/protocol';
import { entriesOf, ifAbsent, readWhole } from './files.ts';
import type { Inspect } from './inspector.ts';
import { EXTENSION, nameError } from './names.ts';
import { Revisions } from './revisions.ts';
import { MAX_DEMO_BYTES, Summaries } from './summaries.ts';

/** A new layout of the files must use a new folder. */
const SAVED_FOLDER = 'demos-v1';
/** How many files a listing has open at a time. */
const MAX_OPEN_FILES = 32;

export function tooLarge(maxBytes = MAX_DEMO_BYTES): Refused {
  const [unit, name] = maxBytes < 2 ** 20 ? [2 ** 10, 'KB'] : [2 ** 20, 'MB'];
  const size = `${Math.floor((maxBytes / unit) * 10) / 10} ${name}`;
  return new Refused(413, `The library takes demos of up to ${size}. Split it into several.`, 'too-large');
}
const noSuchDemo = (name: string): Refused => new Refused(404, `The library has no demo named “${name}”.`);

async function scriptFilesIn(folder: string): Promise<string[]> {
  const files = (await entriesOf(folder)).filter((entry) => entry.isFile()).map(({ name }) => name);
  // macOS leaves a ._ file beside each one that it copies to a network volume.
  return files.filter((file) => file.toLowerCase().endsWith(EXTENSION) && !file.startsWith('.'));
}

const stemOf = (file: string): string => file.slice(0, -EXTENSION.length);

/**
 * A folder of demos: those that authors save, with their revisions, and the script files that an administrator drops
 * in. A name becomes a path only once `nameError` has passed it; a dropped file is found in the folder's listing.
 */
export class Library {
  readonly #folder: string;
  readonly #bundledFolder: string;
  readonly #inspect: Inspect;
  readonly #summaries: Summaries;

  /** The folder need not be there: the first save makes it. */
  static async open(folder: string, bundledFolder: string, inspect: Inspect): Promise<Library> {
    await access(join(folder, SAVED_FOLDER)).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code === 'ENOENT') return;
      const reason = cause.code === 'ENOTDIR' ? 'It is a file. Name a folder.' : 'Check its path and its permissions.';
      throw new Error(`${folder} cannot hold the demo library. ${reason}`, { cause });
    });
    return new Library(folder, bundledFolder, inspect);
  }

  private constructor(folder: string, bundledFolder: string, inspect: Inspect) {
    this.#folder = folder;
    this.#bundledFolder = bundledFolder;
    this.#inspect = inspect;
    this.#summaries = new Summaries(inspect);
  }

  /** Newest first. */
  async list(): Promise<LibraryEntry[]> {
    const saved = (await entriesOf(join(this.#folder, SAVED_FOLDER))).map(
      ({ name }) =>
        () =>
          this.#newest(name),
    );
    const bundled = await this.bundledNames();
    const dropped = (await scriptFilesIn(this.#folder)).map((file) => () => this.#dropped(file, bundled));
    const pending = [...saved, ...dropped];
    const entries: (LibraryEntry | undefined)[] = [];
    while (pending.length > 0)
      entries.push(...(await Promise.all(pending.splice(-MAX_OPEN_FILES).map((read) => read()))));
    return entries.filter((entry) => entry !== undefined).sort((a, b) => b.updated - a.updated);
  }

  async lookUp(name: string): Promise<NameInfo> {
    const revisions: LibraryEntry[] = [];
    for await (const revision of this.#revisionsOf(name)?.kept() ?? []) {
      const entry = await this.#entry(name, revision);
      if (entry) revisions.push(entry);
    }
    const refusal = revisions.length > 0 ? undefined : await this.#refusalOfNew(name);
    return { revisions, refusal, maxBytes: MAX_DEMO_BYTES };
  }

  /** Without `wanted`, the newest revision. */
  async read(name: string, wanted?: number): Promise<{ bytes: Buffer; revision?: number } | undefined> {
    const revisions = this.#revisionsOf(name);
    for await (const revision of revisions?.kept() ?? []) {
      if (wanted !== undefined && revision !== wanted) continue;
      const bytes = await readWhole(revisions!.pathOf(revision));
      return bytes?.length ? { bytes, revision } : undefined;
    }
    if (wanted !== undefined) return undefined;

    const files = await scriptFilesIn(this.#folder);
    const stemIsFree = !(await this.bundledNames()).includes(name.toLowerCase());
    const file = files.find((file) => file === name) ?? files.find((file) => stemIsFree && stemOf(file) === name);
    if (!file) return undefined;
    const path = join(this.#folder, file);
    if (((await lstat(path).catch(ifAbsent))?.size ?? 0) > MAX_DEMO_BYTES) throw tooLarge();
    const bytes = await readWhole(path);
    return bytes && { bytes };
  }

  /** `base` is the revision that the author started from. Without it, the name must be free. */
  async save(name: string, bytes: Uint8Array, base?: number): Promise<LibraryEntry> {
    const revisions = this.#revisionsOf(name);
    const refusal = revisions && base !== undefined ? undefined : await this.#refusalOfNew(name);
    if (refusal || !revisions) throw new Refused(400, refusal!);
    const found = await this.#inspect(bytes, `${name}${EXTENSION}`);
    if ('fault' in found) throw new Refused(422, found.fault);
    if (found.utf8.length > MAX_DEMO_BYTES) throw tooLarge();

    const last = await revisions.last();
    const newest = (await revisions.holdsScript(last)) ? last : undefined;
    if (newest !== base || !(await revisions.add(last + 1, found.utf8))) throw await this.#conflict(name, base);
    const entry = await this.#entry(name, last + 1);
    if (!entry) throw noSuchDemo(name);
    return entry;
  }

  /** Deletes a demo and every revision of it, unless it has changed since revision `base`. */
  async delete(name: string, base: number): Promise<void> {
    const revisions = this.#revisionsOf(name);
    const last = (await revisions?.last()) ?? 0;
    if (!revisions || last === 0) throw noSuchDemo(name);
    // Deleting again finishes a deletion that was interrupted.
    if (!(await revisions.holdsScript(last))) return revisions.eraseBefore(last);
    if (last !== base || !(await revisions.add(last + 1, ''))) throw await this.#conflict(name, base);
    await revisions.eraseBefore(last + 1);
  }

  async deleteBefore(name: string, revision: number): Promise<void> {
    const revisions = this.#revisionsOf(name);
    if (!revisions || revision > (await revisions.last())) {
      throw new Refused(404, `The library has no revision ${revision} of “${name}”.`);
    }
    await revisions.eraseBefore(revision);
  }

  #revisionsOf(name: string): Revisions | undefined {
    return nameError(name) ? undefined : new Revisions(join(this.#folder, SAVED_FOLDER, name));
  }

  async bundledNames(): Promise<string[]> {
    return (await scriptFilesIn(this.#bundledFolder)).map((file) => stemOf(file).toLowerCase());
  }

  async #refusalOfNew(name: string): Promise<string | undefined> {
    const fault = nameError(name);
    if (fault) return fault;
    if ((await this.bundledNames()).includes(name)) {
      return `“${name}” is a demo that comes with Greenroom. Choose another name.`;
    }
    if ((await scriptFilesIn(this.#folder)).some((file) => stemOf(file).toLowerCase() === name)) {
      return `“${name}” is a file that an administrator put in the library. Choose another name.`;
    }
    return undefined;
  }

  async #conflict(name: string, base?: number): Promise<Refused> {
    const newest = await this.#newest(name);
    if (!newest) return new Refused(409, `“${name}” has been deleted from the library.`);
    if (base === undefined) return new Refused(409, `The library already has a demo named “${name}”.`);
    return new Refused(409, `“${name}” is now at revision ${newest.revision}, not ${base}: someone else has saved it.`);
  }

  async #entry(name: string, revision: number): Promise<LibraryEntry | undefined> {
    const summary = await this.#summaries.of(this.#revisionsOf(name)!.pathOf(revision));
    return summary?.size ? { name, revision, ...summary } : undefined;
  }

  async #newest(name: string): Promise<LibraryEntry | undefined> {
    const last = await this.#revisionsOf(name)?.last();
    return last ? this.#entry(name, last) : undefined;
  }

  /** If another demo has the file's name, the file is listed with its extension, which no other name can have. */
  async #dropped(file: string, bundled: string[]): Promise<LibraryEntry | undefined> {
    const summary = await this.#summaries.of(join(this.#folder, file));
    const stem = stemOf(file);
    const taken = bundled.includes(stem.toLowerCase()) || (await this.#newest(stem)) !== undefined;
    return summary && { name: taken ? file : stem, ...summary };
  }
}
