export type Flavours<Content = string> = (readonly [type: string, content: Content])[];

/** The only way on a page served over plain HTTP, which has no `navigator.clipboard`. */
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
 * Whether the browser allowed it. The program that pastes takes the flavour that it can use.
 * WebKit allows it only during the key or click, so call it then, with a promise of what is not there yet.
 * If that rejects, so does this, and the clipboard stays as it was.
 */
export async function writeClipboard(flavours: Flavours<string | Promise<string>>): Promise<boolean> {
  const blobs = flavours.map(async ([type, content]) => new Blob([await content], { type }));
  // Their failure is told below.
  void Promise.allSettled(blobs);
  try {
    const item = new ClipboardItem(Object.fromEntries(flavours.map(([type], index) => [type, blobs[index]])));
    await navigator.clipboard.write([item]);
    return true;
  } catch {
    return copyByEvent(await Promise.all(flavours.map(async ([type, content]) => [type, await content] as const)));
  }
}
