import { constants } from 'node:fs';
import { access } from 'node:fs/promises';
import { join } from 'node:path';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import type { LibraryEntry, NameInfo } from '@greenroom/gateway-client/protocol';
import { entriesOf, ifAbsent, openFile, withSpooled } from './files.ts';
import type { OpenFile } from './files.ts';
import type { Content } from './inspect.ts';
import type { Inspector } from './inspector.ts';
import { EXTENSION, nameError } from './names.ts';
import { Revisions } from './revisions.ts';
import { MAX_DEMO_BYTES, Summaries } from './summaries.ts';

/** A new layout of the files must use a new folder. */
const SAVED_FOLDER = 'demos-v1';
/** How many files a listing has open at a time. */
const MAX_OPEN_FILES = 32;
const MAX_REPORTED = 1000;

interface LibraryOptions {
  readonly bundledFolder: string;
  readonly inspector: Inspector;
  readonly log?: Log;
}

/** Called once, as soon as the library has changed, even if a later step fails. It is not called if nothing changes. */
type OnChange = () => void;

interface SaveOptions {
  /** The revision that the author started from. Without it, the name must be free. */
  readonly base?: number;
  readonly savedBy?: string;
  /** Called as soon as the revision is in the library, even if a later step fails. */
  onSaved(revision: number): void;
}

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

async function openScript(path: string): Promise<OpenFile | undefined> {
  const file = await openFile(path, constants.O_RDONLY).catch(ifAbsent);
  try {
    const size = (await file?.stat())?.size ?? 0;
    if (size > MAX_DEMO_BYTES) throw tooLarge();
    return file && { file, size };
  } catch (error) {
    await file?.close();
    throw error;
  }
}

function onlyOnce(call: OnChange): OnChange {
  let isCalled = false;
  return () => {
    if (!isCalled) call();
    isCalled = true;
  };
}

const stemOf = (file: string): string => file.slice(0, -EXTENSION.length);

/**
 * A folder of demos: those that authors save, with their revisions, and the script files that an administrator drops
 * in. A name becomes a path only once `nameError` has passed it; a dropped file is found in the folder's listing.
 */
export class Library {
  readonly #folder: string;
  readonly #bundledFolder: string;
  readonly #inspector: Inspector;
  readonly #summaries: Summaries;
  readonly #log?: Log;
  readonly #reported = new Set<string>();

  /** The folder need not be there: the first save makes it. */
  static async open(folder: string, options: LibraryOptions): Promise<Library> {
    await access(join(folder, SAVED_FOLDER)).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code === 'ENOENT') return;
      const reason = cause.code === 'ENOTDIR' ? 'It is a file. Name a folder.' : 'Check its path and its permissions.';
      throw new Error(`${folder} cannot hold the demo library. ${reason}`, { cause });
    });
    return new Library(folder, options);
  }

  private constructor(folder: string, { bundledFolder, inspector, log }: LibraryOptions) {
    this.#folder = folder;
    this.#bundledFolder = bundledFolder;
    this.#inspector = inspector;
    this.#summaries = new Summaries(inspector, this.#report);
    this.#log = log;
  }

  /** Newest first. A demo whose folder cannot be read is left out, and logged. */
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
      entries.push(...(await Promise.all(pending.splice(-MAX_OPEN_FILES).map((read) => read().catch(this.#report)))));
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

  /** Without `wanted`, the newest revision. The caller closes the file. */
  async openScript(name: string, wanted?: number): Promise<(OpenFile & { revision?: number }) | undefined> {
    const revisions = this.#revisionsOf(name);
    for await (const revision of revisions?.kept() ?? []) {
      if (wanted !== undefined && revision !== wanted) continue;
      const script = await openScript(revisions!.pathOf(revision));
      if (script?.size) return { ...script, revision };
      // It has been deleted just now.
      await script?.file.close();
      return undefined;
    }
    if (wanted !== undefined) return undefined;

    const files = await scriptFilesIn(this.#folder);
    const stemIsFree = !(await this.bundledNames()).includes(name.toLowerCase());
    const file = files.find((file) => file === name) ?? files.find((file) => stemIsFree && stemOf(file) === name);
    return file === undefined ? undefined : openScript(join(this.#folder, file));
  }

  /** The upload waits for its turn on the disk, so a slow one holds up nobody, and many at once need no more memory. */
  async save(name: string, upload: AsyncIterable<Uint8Array>, options: SaveOptions): Promise<LibraryEntry> {
    const { base, savedBy, onSaved } = options;
    const revisions = this.#revisionsOf(name);
    const refusal = revisions && base !== undefined ? undefined : await this.#refusalOfNew(name);
    if (refusal || !revisions) throw new Refused(400, refusal!);

    const saved = await withSpooled(join(this.#folder, SAVED_FOLDER), upload, (script) =>
      this.#inspector.inspect(script, `${name}${EXTENSION}`, async (found) => {
        if ('fault' in found) throw new Refused(422, found.fault);
        if (found.utf8.length > MAX_DEMO_BYTES) throw tooLarge();
        const { last, newest } = await revisions.state();
        const revision = last + 1;
        const onAdded = (): void => onSaved(revision);
        const isAdded = newest === base && (await revisions.add(revision, found.utf8, { savedBy, onAdded }));
        return isAdded && { revision, content: found.content };
      }),
    );
    if (!saved) throw await this.#conflict(name, base);
    const entry = await this.#entry(name, saved.revision, saved.content);
    if (!entry) throw noSuchDemo(name);
    return entry;
  }

  /** Deletes a demo and every revision of it, unless it has changed since revision `base`. */
  async delete(name: string, base: number, onChange: OnChange): Promise<void> {
    const revisions = this.#revisionsOf(name);
    const { last = 0, newest } = (await revisions?.state()) ?? {};
    if (!revisions || last === 0) throw noSuchDemo(name);
    const onDeleted = onlyOnce(onChange);
    // Deleting again finishes a deletion that was interrupted.
    if (newest === undefined) return revisions.eraseBefore(last, onDeleted);
    const isHidden = newest === base && (await revisions.add(last + 1, '', { onAdded: onDeleted }));
    if (!isHidden) throw await this.#conflict(name, base);
    await revisions.eraseBefore(last + 1, onDeleted);
  }

  async deleteBefore(name: string, revision: number, onChange: OnChange): Promise<void> {
    const revisions = this.#revisionsOf(name);
    const { last = 0, newest = last } = (await revisions?.state()) ?? {};
    if (!revisions || revision > newest) {
      throw new Refused(404, `The library has no revision ${revision} of “${name}”.`);
    }
    await revisions.eraseBefore(revision, onlyOnce(onChange));
  }

  /** Logs each fault once, however many listings meet it. */
  readonly #report = (error: Error): undefined => {
    if (error instanceof Refused) throw error;
    if (this.#reported.has(error.message)) return;
    if (this.#reported.size >= MAX_REPORTED) this.#reported.clear();
    this.#reported.add(error.message);
    this.#log?.warn({ detail: error.message }, 'A demo in the library cannot be read.');
  };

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
    return new Refused(
      409,
      `“${name}” is now at revision ${newest.revision}, not ${base}: ${newest.savedBy ?? 'someone else'} has saved it.`,
    );
  }

  async #entry(name: string, revision: number, content?: Content): Promise<LibraryEntry | undefined> {
    const revisions = this.#revisionsOf(name)!;
    const summary = await this.#summaries.of(revisions.pathOf(revision), content);
    return summary?.size ? { name, revision, ...summary, savedBy: await revisions.savedBy(revision) } : undefined;
  }

  async #newest(name: string): Promise<LibraryEntry | undefined> {
    const { newest } = (await this.#revisionsOf(name)?.state()) ?? {};
    return newest ? this.#entry(name, newest) : undefined;
  }

  /** If another demo has the file's name, the file is listed with its extension, which no other name can have. */
  async #dropped(file: string, bundled: string[]): Promise<LibraryEntry | undefined> {
    const summary = await this.#summaries.of(join(this.#folder, file));
    const stem = stemOf(file);
    const taken = bundled.includes(stem.toLowerCase()) || (await this.#newest(stem).then(Boolean, () => true));
    return summary && { name: taken ? file : stem, ...summary };
  }
}
