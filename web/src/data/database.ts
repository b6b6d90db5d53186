import { openDB } from 'idb';
import type { DBSchema, IDBPDatabase } from 'idb';

/** Gives a function that opens an IndexedDB database at its first call, and again after a failure or a close. */
export function lazyDatabase<Schema extends DBSchema>(
  name: string,
  version: number,
  upgrade: (database: IDBPDatabase<Schema>, oldVersion: number) => void,
): () => Promise<IDBPDatabase<Schema>> {
  let opening: Promise<IDBPDatabase<Schema>> | undefined;
  return async () => {
    try {
      return await (opening ??= openDB<Schema>(name, version, {
        upgrade,
        // A newer Greenroom in another tab cannot upgrade the database while this one has it open.
        blocking(_current, _wanted, event) {
          (event.target as IDBDatabase).close();
          opening = undefined;
        },
        terminated: () => (opening = undefined),
      }));
    } catch (error) {
      opening = undefined;
      throw error;
    }
  };
}
