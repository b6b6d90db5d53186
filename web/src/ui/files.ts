/** For `dragover`: lets files be dropped, and says whether that is what is being dragged. */
export function acceptFiles(event: DragEvent): boolean {
  const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
  if (hasFiles) event.preventDefault();
  return hasFiles;
}

/** Reads one byte past the limit at most, which is enough for the caller to see that a file is too long. */
export const bytesOf = async (file: File, limit: number): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, limit + 1).arrayBuffer());

/** A `change` handler for a file input. It empties the input, so that the same file can be picked again. */
export const onPick =
  (open: (file: File) => unknown) =>
  ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = '';
  };
