/** Journals and autoDoc manuals that outlast their page, and that every tab shares. */
import { openDemo } from '@greenroom/demo';
import type { Demo, Logs } from '@greenroom/demo';
import type { DBSchema, IDBPTransaction } from 'idb';
import { lazyDatabase } from '../../data/database.ts';

interface StoredLogs extends Omit<Logs, 'journal'> {
  readonly title: string;
  /** The length of the script's text. */
  readonly size: number;
  /** Times are in milliseconds since 1970. */
  readonly updated: number;
  readonly journal: readonly { readonly image: number; readonly time: number }[];
}

/** Logs hold only image numbers, so each is kept with the text of its script, which may be edited or deleted later. */
interface Schema extends DBSchema {
  logs: { key: number; value: StoredLogs };
  scripts: { key: number; value: string };
}

export interface KeptLogs extends Logs {
  readonly id: number;
  readonly title: string;
  readonly updated: Date;
}

type Transaction = IDBPTransaction<Schema, ('logs' | 'scripts')[], 'readwrite'>;

const database = lazyDatabase<Schema>('greenroom-logs', 1, (created) => {
  created.createObjectStore('logs', { autoIncrement: true });
  created.createObjectStore('scripts');
});

/** The IDs found so far, which saves reading a long script again at each step. An ID is never used twice. */
const knownIds = new WeakMap<Demo, number>();

async function inTransaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
  const transaction = (await database()).transaction(['logs', 'scripts'], 'readwrite');
  const [result] = await Promise.all([work(transaction), transaction.done]);
  return result;
}

async function allIn(transaction: Transaction): Promise<[id: number, logs: StoredLogs][]> {
  const store = transaction.objectStore('logs');
  const [ids, logs] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => [id, logs[index]]);
}

/** The same text has the same logs, be it a bundled demo, a link or a draft. */
async function find(transaction: Transaction, demo: Demo): Promise<[id: number, logs: StoredLogs] | []> {
  const known = knownIds.get(demo);
  const logs = known && (await transaction.objectStore('logs').get(known));
  if (logs) return [known, logs];
  const { text } = demo.script;
  for (const [id, each] of await allIn(transaction)) {
    if (each.size !== text.length || (await transaction.objectStore('scripts').get(id)) !== text) continue;
    knownIds.set(demo, id);
    return [id, each];
  }
  return [];
}

const asKept = (id: number, logs: StoredLogs): KeptLogs => ({
  ...logs,
  id,
  updated: new Date(logs.updated),
  journal: logs.journal.map(({ image, time }) => ({ image, time: new Date(time) })),
});

export const readLogs = (demo: Demo): Promise<KeptLogs | undefined> =>
  inTransaction(async (transaction) => {
    const [id, logs] = await find(transaction, demo);
    return logs && asKept(id!, logs);
  });

/** The newest first. */
export const listLogs = async (): Promise<KeptLogs[]> =>
  (await inTransaction(allIn)).sort(([, a], [, b]) => b.updated - a.updated).map(([id, logs]) => asKept(id, logs));

/** Adds to what is kept, since another tab may be logging the same demo. */
export const addLogs = (demo: Demo, added: Logs): Promise<void> =>
  inTransaction(async (transaction) => {
    const [id, kept] = await find(transaction, demo);
    if (!kept && added.journal.length + added.autoDoc.length === 0) return;
    const logs: StoredLogs = {
      ...added,
      title: demo.title,
      size: demo.script.text.length,
      updated: Date.now(),
      journal: [...(kept?.journal ?? []), ...added.journal.map(({ image, time }) => ({ image, time: time.getTime() }))],
      autoDoc: [...new Set([...(kept?.autoDoc ?? []), ...added.autoDoc])].sort((a, b) => a - b),
    };
    const key = await transaction.objectStore('logs').put(logs, id);
    if (!kept) await transaction.objectStore('scripts').put(demo.script.text, key);
  });

export const deleteLogs = (id: number): Promise<unknown> =>
  inTransaction((transaction) =>
    Promise.all([transaction.objectStore('logs').delete(id), transaction.objectStore('scripts').delete(id)]),
  );

/** The demo as it was when it was logged. */
export async function demoOfLogs({ id, title }: KeptLogs): Promise<Demo> {
  const text = await (await database()).get('scripts', id);
  if (text === undefined) throw new Error('These logs have been deleted in another tab.');
  return openDemo(text, { file: title });
}
