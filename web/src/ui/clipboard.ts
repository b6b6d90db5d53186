export type Flavours = [type: string, content: string][];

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

/** Whether the browser allowed it. The program that pastes takes the flavour that it can use. */
export async function writeClipboard(flavours: Flavours): Promise<boolean> {
  try {
    const blobs = flavours.map(([type, content]) => [type, new Blob([content], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    return true;
  } catch {
    return copyByEvent(flavours);
  }
}
