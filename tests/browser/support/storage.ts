import type { Page } from '@playwright/test';

/** All that the site keeps in this browser profile, as JSON. The cells of a screen are joined, to be searched. */
export function storedText(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const resultOf = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const kept: unknown[] = [localStorage, sessionStorage, document.cookie];
    for (const { name } of await indexedDB.databases()) {
      const database = await resultOf(indexedDB.open(name!));
      for (const store of database.objectStoreNames) {
        kept.push(await resultOf(database.transaction(store).objectStore(store).getAll()));
      }
      database.close();
    }
    return JSON.stringify(kept, (key, value) => (key === 'cells' ? value.join('') : value));
  });
}
