let asked = false;

/**
 * Asks the browser not to delete this site's data when the disk fills. Firefox puts the question to the user, so it is
 * asked once a visit, and only when there is work to keep. Pages served over plain HTTP have no `navigator.storage`.
 */
export function askToKeepStorage(): void {
  if (!asked) globalThis.navigator?.storage?.persist?.().catch(() => undefined);
  asked = true;
}
