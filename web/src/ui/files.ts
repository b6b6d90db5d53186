/** For `dragover`: lets files be dropped, and says whether that is what is being dragged. */
export function acceptFiles(event: DragEvent): boolean {
  const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
  if (hasFiles) event.preventDefault();
  return hasFiles;
}

/** Reads one byte past the limit at most, which is enough to have a longer file refused. */
export const bytesOf = async (file: File, limit: number): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, limit + 1).arrayBuffer());
