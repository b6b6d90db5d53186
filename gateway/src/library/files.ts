import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import type { Dirent } from 'node:fs';
import { lstat, mkdir, open, readdir, rm } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { join } from 'node:path';

const PIECE_BYTES = 64 * 1024;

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

/** O_NONBLOCK changes nothing for a file, but keeps a named pipe in its place from blocking a thread for good. */
export const openFile = (path: string, flags: number): Promise<FileHandle> =>
  open(path, flags | constants.O_NOFOLLOW | constants.O_NONBLOCK);

export async function withFile<Result>(
  path: string,
  flags: number,
  work: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await openFile(path, flags);
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

const NEW_FILE = constants.O_RDWR | constants.O_CREAT | constants.O_EXCL;

export const createFile = (path: string, content: string | Uint8Array): Promise<void> =>
  withFile(path, NEW_FILE, async (file) => {
    await file.writeFile(content);
    await file.sync();
  });

/** A file that is open, and its size at that moment. */
export interface OpenFile {
  readonly file: FileHandle;
  readonly size: number;
}

/** The bytes have an ArrayBuffer of their own, so that they can be moved to a thread. */
export async function readBytes(file: FileHandle, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(length);
  for (let done = 0; done < length;) {
    const { bytesRead } = await file.read(bytes, done, length - done, start + done);
    if (bytesRead === 0) throw new Error('The file became shorter while it was read.');
    done += bytesRead;
  }
  return bytes;
}

export async function* piecesOf({ file, size }: OpenFile): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < size; start += PIECE_BYTES)
    yield readBytes(file, start, Math.min(PIECE_BYTES, size - start));
}

/** Keeps `pieces` on the disk while `work` runs. The file loses its name at once, so a crash leaves no text behind. */
export async function withSpooled<Result>(
  folder: string,
  pieces: AsyncIterable<Uint8Array>,
  work: (spooled: OpenFile) => Promise<Result>,
): Promise<Result> {
  await mkdir(folder, { recursive: true });
  const path = join(folder, `.${randomUUID()}.tmp`);
  return withFile(path, NEW_FILE, async (file) => {
    await rm(path);
    for await (const piece of pieces) await file.appendFile(piece);
    return work({ file, size: (await file.stat()).size });
  });
}

/** Makes a folder's new names outlast a power cut. Windows and some network volumes cannot, and need not. */
export const syncFolder = (folder: string): Promise<void> =>
  withFile(folder, constants.O_RDONLY, (handle) => handle.sync()).catch(
    ignoring('EPERM', 'EINVAL', 'EISDIR', 'ENOTSUP'),
  );
