import { memoryStore } from '@greenroom/demo';
import type { ClipboardStore, Cut } from '@greenroom/demo';
import { openDB } from 'idb';
import type { DBSchema, IDBPDatabase } from 'idb';

interface Schema extends DBSchema {
  cuts: { key: number; value: Cut };
}

const NAME = 'greenroom-clipboard';
const VERSION = 1;

async function append(
  database: IDBPDatabase<Schema>,
  cuts: readonly Cut[],
  limit: number,
): Promise<number | undefined> {
  const { store, done } = database.transaction('cuts', 'readwrite');
  const count = (await store.count()) + cuts.length;
  if (count > limit) return undefined;
  await Promise.all([...cuts.map((cut) => store.add(cut)), done]);
  return count;
}

async function read(database: IDBPDatabase<Schema>, remove: boolean): Promise<Cut[]> {
  const { store, done } = database.transaction('cuts', 'readwrite');
  const [cuts] = await Promise.all([store.getAll(), remove && store.clear(), done]);
  return cuts;
}

/** Undefined where the browser keeps no data for this page, as in a sandboxed frame. */
async function connect(): Promise<IDBPDatabase<Schema> | undefined> {
  try {
    return await openDB<Schema>(NAME, VERSION, {
      upgrade: (created) => void created.createObjectStore('cuts', { autoIncrement: true }),
    });
  } catch (cause) {
    if ((cause as Error).name !== 'VersionError') return undefined;
    throw new Error('Greenroom has been updated. Reload the page to use the clipboard.', { cause });
  }
}

/** Cuts that outlast a reload, and that every tab shares. Without storage, they last as long as the page. */
export function browserStore(): ClipboardStore {
  const fallback = memoryStore();

  // Open for one call only, so that an idle tab does not block an upgrade of the database.
  async function withDatabase<Result>(work: (database?: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
    const database = await connect();
    try {
      return await work(database);
    } catch (cause) {
      if ((cause as Error).name !== 'QuotaExceededError') throw cause;
      throw new Error('This browser is out of space. Empty the clipboard or delete drafts.', { cause });
    } finally {
      database?.close();
    }
  }

  return {
    append: (cuts, limit) =>
      withDatabase((database) => (database ? append(database, cuts, limit) : fallback.append(cuts, limit))),
    read: (options) => withDatabase((database) => (database ? read(database, options.remove) : fallback.read(options))),
  };
}
