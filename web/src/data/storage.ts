/** What this browser keeps under a name. It is empty where that is missing or damaged, or storage is forbidden. */
export function readItem(name: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(localStorage.getItem(name) ?? '{}') };
  } catch {
    return {};
  }
}

/** False where storage is full or forbidden. */
export function writeItem(name: string, item: { version: number; [key: string]: unknown }): boolean {
  try {
    localStorage.setItem(name, JSON.stringify(item));
    return true;
  } catch {
    return false;
  }
}
