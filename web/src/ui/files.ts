/** For `dragover`: lets files be dropped, and says whether that is what is being dragged. */
export function acceptFiles(event: DragEvent): boolean {
  const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
  if (hasFiles) event.preventDefault();
  return hasFiles;
}

/** A browser refuses to read a file that has changed since it was picked, and its own message blames permissions. */
export class FileUnreadable extends Error {}

/** Reads one byte past the limit at most, which is enough for the caller to see that a file is too long. */
export async function bytesOf(file: File, limit: number): Promise<Uint8Array> {
  try {
    // A slice of a file that was empty when it was picked would be read as empty, whatever the file holds by now.
    return new Uint8Array(await (file.size > limit ? file.slice(0, limit + 1) : file).arrayBuffer());
  } catch (cause) {
    const message = `${file.name} has changed or moved since you chose it, or is not a file. Choose it again.`;
    throw new FileUnreadable(message, { cause });
  }
}

/** A `change` handler for a file input. It empties the input, so that the same file can be picked again. */
export const onPick =
  (open: (file: File) => unknown) =>
  ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = '';
  };
