/** Each user's own settings and keymap, in the data folder. */
import { createHash, randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { link, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ChoiceChange, OwnChoices } from '@greenroom/profile';
import { withChoices } from '@greenroom/profile/choices';
import { createFile, entriesOf, ifAbsent, ignoring, syncFolder, withFile } from '../library/files.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';

const VERSION = 1;
export const MAX_OWN_BYTES = 64 * 1024;
const MAX_TRIES = 50;
/** The one before the newest stays, for a reader that has just listed it, and in case the newest is damaged. */
const KEPT = 2;

export const tooManyChoices = (): Refused =>
  new Refused(413, 'Your settings and keymap may take up to 64 KB. Use the defaults for some hosts.', 'too-large');

const fileOf = (folder: string, revision: number): string => join(folder, `${revision}.json`);

/** Newest first. */
async function revisionsIn(folder: string): Promise<number[]> {
  const names = (await entriesOf(folder)).map(({ name }) => /^([1-9]\d{0,14})\.json$/.exec(name)?.[1]);
  return names.flatMap((name) => (name ? Number(name) : [])).sort((a, b) => b - a);
}

function parse(text: string): { version?: unknown; choices?: OwnChoices['choices'] } {
  try {
    return { ...JSON.parse(text.replace(/^\ufeff/, '')) };
  } catch {
    return {};
  }
}

const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);

/**
 * A change is written whole under a temporary name, and then linked to the next number. A link fails if its name is
 * taken, so of two replicas one wins and the other starts again. No lock is left behind by a crash.
 */
export class OwnStore {
  readonly #folder: string;
  readonly #log?: Log;
  /** This gateway's last change for each user who has one under way. */
  readonly #queues = new Map<string, Promise<unknown>>();

  constructor(dataFolder: string, log?: Log) {
    this.#folder = join(dataFolder, 'users');
    this.#log = log;
  }

  async read(user: string): Promise<OwnChoices> {
    const folder = this.#folderOf(user);
    const revisions = await revisionsIn(folder);
    for (const revision of revisions) {
      const path = fileOf(folder, revision);
      const text = await withFile(path, constants.O_RDONLY, (file) => file.readFile('utf8')).catch(ifAbsent);
      if (text === undefined && (await revisionsIn(folder))[0] !== revisions[0]) return this.read(user);
      const { version, choices } = parse(text ?? '');
      if (typeof version === 'number' && version > VERSION) throw new Error(`${path} needs a later Greenroom.`);
      if (isObject(choices) && Object.values(choices).every(isObject)) return { revision: revisions[0], choices };
      this.#log?.warn({ path }, "A file of a user's settings is damaged, and is passed over.");
    }
    return { revision: revisions[0] ?? 0, choices: {} };
  }

  /** Resolves once the changes are on the disk. */
  change(user: string, changes: readonly ChoiceChange[]): Promise<OwnChoices> {
    const write = (): Promise<OwnChoices> => this.#change(user, changes);
    const done = (this.#queues.get(user) ?? Promise.resolve()).then(write, write);
    this.#queues.set(user, done);
    return done.finally(() => this.#queues.get(user) === done && this.#queues.delete(user));
  }

  /** A hash is a safe name on every file system, whatever the user's name holds. The file says whose it is. */
  #folderOf(user: string): string {
    return join(this.#folder, createHash('sha256').update(JSON.stringify(user)).digest('hex'));
  }

  async #change(user: string, changes: readonly ChoiceChange[]): Promise<OwnChoices> {
    const folder = this.#folderOf(user);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const old = await this.read(user);
      const sections = Object.entries(withChoices(old.choices, changes));
      const choices = Object.fromEntries(sections.filter(([, values]) => Object.keys(values).length > 0));
      if (JSON.stringify(choices) === JSON.stringify(old.choices)) return old;
      if (Buffer.byteLength(JSON.stringify(choices)) > MAX_OWN_BYTES) throw tooManyChoices();
      const revision = old.revision + 1;
      if (!(await this.#add(folder, revision, JSON.stringify({ version: VERSION, user, choices })))) continue;
      const revisions = await revisionsIn(folder);
      for (const outdated of revisions.slice(KEPT)) await rm(fileOf(folder, outdated), { force: true });
      // A slow writer may have got a number that was free because it had been used and deleted.
      if (revisions[0] === revision) return { revision, choices };
    }
    throw new Refused(503, 'Your settings are being changed elsewhere. Try again.');
  }

  /** False where the number is taken. */
  async #add(folder: string, revision: number, text: string): Promise<boolean> {
    if (await mkdir(folder, { recursive: true })) await syncFolder(this.#folder);
    const temporary = join(folder, `.${randomUUID()}.tmp`);
    try {
      await createFile(temporary, `${text}\n`);
      const isAdded = await link(temporary, fileOf(folder, revision)).then(() => true, ignoring('EEXIST'));
      await syncFolder(folder);
      return isAdded ?? false;
    } finally {
      await rm(temporary, { force: true });
    }
  }
}
