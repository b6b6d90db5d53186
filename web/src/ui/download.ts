/** A title as a file name that every system takes, with this ending. */
export function fileNameOf(title: string, ending: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['demo'];
  return `${[...words.join('-')].slice(0, 60).join('')}.${ending}`;
}

/** Hands a file to the browser to save. Text is saved as UTF-8. */
export function download(name: string, content: string | Blob, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content], { type }) : content);
  link.download = name;
  link.click();
  // Some browsers read the URL only once the user has picked a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
