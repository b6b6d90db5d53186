/** Web storage, which may be full, damaged or forbidden. Nothing here throws. */
class Store {
  /** A function, because a browser that forbids storage throws as soon as it is named. */
  readonly #storage: () => Storage;

  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  names(): string[] {
    try {
      return Object.keys(this.#storage());
    } catch {
      return [];
    }
  }

  readText(name: string): string | undefined {
    try {
      return this.#storage().getItem(name) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** With no text, removes the item. False where storage is full or forbidden. */
  writeText(name: string, text?: string): boolean {
    try {
      if (text === undefined) this.#storage().removeItem(name);
      else this.#storage().setItem(name, text);
      return true;
    } catch {
      return false;
    }
  }

  /** Empty where the item is missing or damaged. */
  read(name: string): Record<string, unknown> {
    try {
      return { ...JSON.parse(this.readText(name) ?? '{}') };
    } catch {
      return {};
    }
  }

  write(name: string, item?: object): boolean {
    return this.writeText(name, item && JSON.stringify(item));
  }
}

/** What this browser keeps for all its tabs. */
export const browserStore = new Store(() => localStorage);

/** What this browser tab keeps until it is closed. */
export const tabStore = new Store(() => sessionStorage);
