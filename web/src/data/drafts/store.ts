/** Scripts and notes kept in this browser. Every tab sees the same ones. */
import type { DBSchema, IDBPDatabase, IDBPTransaction } from 'idb';
import { Problem } from '../../ui/problem.ts';
import { lazyDatabase } from '../database.ts';
import { askToKeepStorage } from './persistence.ts';
import { summarize } from './summary.ts';
import type { Summary } from './summary.ts';

/** The demo in the gateway's library that a draft came from, or was last saved as. */
export interface Published {
  readonly name: string;
  readonly revision: number;
}

export interface DraftExtra {
  /** The title to show while the text has none, such as the name of its file. */
  readonly name?: string;
  readonly published?: Published;
  /** A recorder is adding to it, or was when its tab closed. */
  readonly recording?: boolean;
  /** It holds another draft's text from before MultiChange. Editing it clears this flag. */
  readonly backup?: boolean;
  /** Names the example or the link that it was copied from. */
  readonly source?: string;
  /** Its text is that of the file, demo or link that it was copied from. Editing it clears this flag. */
  readonly unedited?: boolean;
  /** While this is its version, it holds only an example with the changes of MultiChange. */
  readonly multiChangeVersion?: number;
}

export interface DraftInfo extends Summary, DraftExtra {
  readonly id: string;
  /** With `number`, as in "Orders (2)". */
  readonly title: string;
  /** Tells it from the drafts that had its title when it was created. A new title clears it. */
  readonly number?: number;
  /** When the text last changed, as `Date.now()` gives it. */
  readonly updated: number;
  /** Goes up with each change of the text. */
  readonly version: number;
}

export interface Draft extends DraftInfo {
  readonly text: string;
}

/** New text comes with the `version` that it was made from. */
export type DraftChanges = DraftExtra & ({ text: string; version: number } | { text?: undefined });

/** Another tab has saved or deleted the draft since this one read it. Nothing was written. */
export class DraftConflict extends Problem {}

/** The conflict in which there is no other version to load. */
export class DraftDeleted extends DraftConflict {
  constructor() {
    super('This draft has been deleted', 'Save your work as a new draft, or download it.');
  }
}

interface Schema extends DBSchema {
  drafts: { key: string; value: DraftInfo };
  /** A text is stored in ordered parts, so that a recording can grow without being rewritten. */
  parts: { key: [id: string, part: number]; value: string };
}
type Writing = IDBPTransaction<Schema, ['drafts', 'parts'], 'readwrite'>;

const DATABASE_VERSION = 1;
const connect = lazyDatabase<Schema>('greenroom-drafts', DATABASE_VERSION, (created) => {
  created.createObjectStore('drafts', { keyPath: 'id' });
  created.createObjectStore('parts');
});

function storageProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const cause = (error as Error | undefined)?.name;
  if (cause === 'QuotaExceededError') return new Problem('This browser is out of space', 'Delete drafts to make room.');
  if (cause === 'VersionError') return new Problem('Greenroom has been updated', 'Reload the page to use your drafts.');
  return new Problem('This browser cannot store drafts', 'Allow this site to store data, and try again.');
}

async function withDatabase<Result>(work: (opened: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  try {
    return await work(await connect());
  } catch (error) {
    throw storageProblem(error);
  }
}

const writing = <Result>(work: (transaction: Writing) => Promise<Result>): Promise<Result> =>
  withDatabase(async (opened) => {
    const transaction = opened.transaction(['drafts', 'parts'], 'readwrite');
    const [result] = await Promise.all([work(transaction), transaction.done]);
    return result;
  });

const partsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

async function existing(transaction: Writing, id: string): Promise<DraftInfo> {
  const info = await transaction.objectStore('drafts').get(id);
  if (!info) throw new DraftDeleted();
  return info;
}

const numbered = (title: string, number?: number): string => (number ? `${title} (${number})` : title);
const plainTitle = ({ title }: Summary, { name }: DraftExtra): string => title ?? name ?? 'Untitled';

async function freeNumber(transaction: Writing, title: string): Promise<number | undefined> {
  const others = await transaction.objectStore('drafts').getAll();
  const taken = new Set(others.filter(({ backup }) => !backup).map((other) => other.title));
  if (!taken.has(title)) return undefined;
  let number = 2;
  while (taken.has(numbered(title, number))) number++;
  return number;
}

async function putText(
  transaction: Writing,
  before: Partial<DraftInfo> & Pick<DraftInfo, 'id' | 'version'>,
  text: string,
): Promise<DraftInfo> {
  if (!before.unedited) askToKeepStorage();
  const summary = summarize(text);
  const plain = plainTitle(summary, before);
  let number = before.title === numbered(plain, before.number) ? before.number : undefined;
  if (before.version === 0 && !before.backup) number = await freeNumber(transaction, plain);
  const title = numbered(plain, number);
  const info = { ...before, ...summary, title, number, updated: Date.now(), version: before.version + 1 };
  const parts = transaction.objectStore('parts');
  await Promise.all([
    parts.delete(partsOf(info.id)),
    parts.put(text, [info.id, 0]),
    transaction.objectStore('drafts').put(info),
  ]);
  return info;
}

/** The latest first. Like the rest of these functions, it rejects with a `Problem`. */
export const listDrafts = (): Promise<DraftInfo[]> =>
  withDatabase(async (opened) => (await opened.getAll('drafts')).sort((a, b) => b.updated - a.updated));

export const readDraft = (id: string): Promise<Draft | undefined> =>
  withDatabase(async (opened) => {
    const transaction = opened.transaction(['drafts', 'parts']);
    const [info, parts] = await Promise.all([
      transaction.objectStore('drafts').get(id),
      transaction.objectStore('parts').getAll(partsOf(id)),
    ]);
    return info && { ...info, text: parts.join('') };
  });

/** Gives the id of the new draft, whose version is 1. */
export async function createDraft(text: string, extra: DraftExtra = {}): Promise<string> {
  // randomUUID is missing from pages served over plain HTTP.
  const id = Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join('');
  await writing((transaction) => putText(transaction, { ...extra, id, version: 0 }, text));
  return id;
}

/**
 * Gives the id of a draft that holds a copy of this text: one that has it already, at the same library revision, or
 * else a new one. With the `name` of a file, the text replaces an earlier copy of that file that nobody has edited.
 */
export async function draftOf(text: string, extra: DraftExtra = {}): Promise<string> {
  const { name, revision } = extra.published ?? {};
  const drafts = (await listDrafts()).filter(({ backup }) => !backup);
  for (const { id, size, published } of drafts) {
    const alike = size === text.length && published?.name === name && published?.revision === revision;
    if (!alike || (await readDraft(id))?.text !== text) continue;
    // The first release did not note where a copy came from.
    if (extra.source) await saveDraft(id, { source: extra.source });
    return id;
  }
  const title = plainTitle(summarize(text), extra);
  // Two folders may have files of one name, so the title must be the same too.
  const earlier = drafts.find(
    (draft) =>
      extra.name && draft.unedited && draft.name === extra.name && draft.title === numbered(title, draft.number),
  );
  if (!earlier) return createDraft(text, { ...extra, unedited: true });
  return (await saveDraft(earlier.id, { text, version: earlier.version, unedited: true })).id;
}

/** Gives the draft's new state, with the version for the next save. Rejects with a `DraftConflict` for a stale one. */
export const saveDraft = (id: string, changes: DraftChanges): Promise<DraftInfo> =>
  writing(async (transaction) => {
    const before = await existing(transaction, id);
    const { text, ...extra } = changes;
    const info = { ...before, ...extra };
    if (text === undefined) {
      await transaction.objectStore('drafts').put({ ...info, version: before.version });
      return { ...info, version: before.version };
    }
    if (info.version === before.version)
      return putText(transaction, { ...info, backup: undefined, unedited: changes.unedited }, text);
    throw new DraftConflict('This draft was changed in another tab', 'Load that version, or save yours as a copy.');
  });

/** Adds one image to a recording, or replaces the one of that number. Images count from 1. */
export const saveRecordedImage = (id: string, number: number, text: string): Promise<void> =>
  writing(async (transaction) => {
    const before = await existing(transaction, id);
    const parts = transaction.objectStore('parts');
    const replaced = await parts.get([id, number]);
    await Promise.all([
      parts.put(text, [id, number]),
      transaction.objectStore('drafts').put({
        ...before,
        size: before.size + text.length - (replaced?.length ?? 0),
        imageCount: before.imageCount + (replaced === undefined ? 1 : 0),
        updated: Date.now(),
        version: before.version + 1,
      }),
    ]);
  });

export const deleteDraft = (id: string): Promise<void> =>
  writing(async (transaction) => {
    await Promise.all([
      transaction.objectStore('drafts').delete(id),
      transaction.objectStore('parts').delete(partsOf(id)),
    ]);
  });
