import { constants } from 'node:fs';
import type { Dirent } from 'node:fs';
import { lstat, open, readdir } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';

/** Turns the errors with these codes into no result, and passes the rest on. */
export const ignoring =
  (...codes: string[]) =>
  (error: NodeJS.ErrnoException): undefined => {
    if (!codes.includes(error.code ?? '')) throw error;
    return undefined;
  };

/** ELOOP is a symbolic link, which the library never follows. */
export const ifAbsent = ignoring('ENOENT', 'ENOTDIR', 'ELOOP');

export const entriesOf = async (folder: string): Promise<Dirent[]> =>
  (await readdir(folder, { withFileTypes: true }).catch(ifAbsent)) ?? [];

/** False for a symbolic link to a folder. */
export const isFolder = async (path: string): Promise<boolean> =>
  (await lstat(path).catch(ifAbsent))?.isDirectory() ?? false;

export async function withFile<Result>(
  path: string,
  flags: number,
  work: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await open(path, flags | constants.O_NOFOLLOW);
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

/** Undefined for a file that is gone, or that changed size while it was read. */
export const readWhole = (path: string): Promise<Buffer | undefined> =>
  withFile(path, constants.O_RDONLY, async (file) => {
    const { size } = await file.stat();
    const bytes = await file.readFile();
    return bytes.length === size ? bytes : undefined;
  }).catch(ifAbsent);

/** Makes a folder's new names outlast a power cut. Windows and some network volumes cannot, and need not. */
export const syncFolder = (folder: string): Promise<void> =>
  withFile(folder, constants.O_RDONLY, (handle) => handle.sync()).catch(
    ignoring('EPERM', 'EINVAL', 'EISDIR', 'ENOTSUP'),
  );
