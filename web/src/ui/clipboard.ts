export type Flavours<Content = string> = (readonly [type: string, content: Content])[];

/** The only way to copy on a page served over plain HTTP, which has no `navigator.clipboard`. */
function copyByEvent(flavours: Flavours): boolean {
  const fill = (event: ClipboardEvent): void => {
    for (const [type, content] of flavours) event.clipboardData?.setData(type, content);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  document.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill, true);
  return copied;
}

/**
 * Returns whether the browser allowed the copy. The program that pastes picks the type that it can use.
 * WebKit allows it only during the key or click, so call it then, with a promise for content that is not ready.
 * If that rejects, so does this, and the clipboard stays as it was.
 */
export async function writeClipboard(flavours: Flavours<string | Promise<string>>): Promise<boolean> {
  const blobs = flavours.map(async ([type, content]) => new Blob([await content], { type }));
  // Avoids an unhandled rejection. The caller gets the error from the code below.
  void Promise.allSettled(blobs);
  try {
    const item = new ClipboardItem(Object.fromEntries(flavours.map(([type], index) => [type, blobs[index]])));
    await navigator.clipboard.write([item]);
    return true;
  } catch {
    return copyByEvent(await Promise.all(flavours.map(async ([type, content]) => [type, await content] as const)));
  }
}
