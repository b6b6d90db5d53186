import { randomUUID } from 'node:crypto';
import { link, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Fails with EEXIST when the name is taken, even if that happened a moment ago. */
async function giveNewName(unfinished: string, file: string): Promise<void> {
  try {
    await link(unfinished, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') throw error;
    // FAT and some network shares have no hard links. There an empty file claims the name first.
    await writeFile(file, '', { flag: 'wx' });
    await rename(unfinished, file);
  }
}

/**
 * The file gets its name only once it is whole and on the disk, so a crash leaves the old content or the new.
 * A file that is replaced keeps its permissions, and a symbolic link to it stays a link. A new one gets `mode`.
 */
export async function writeWhole(
  file: string,
  bytes: Uint8Array,
  { replace, mode }: { replace?: boolean; mode?: number } = {},
): Promise<void> {
  const target = replace ? await realpath(file).catch(() => file) : file;
  const old = replace ? await stat(target).catch(() => undefined) : undefined;
  // A pipe or a device has no content to lose, and must stay what it is.
  if (old && !old.isFile()) return writeFile(file, bytes);
  await mkdir(dirname(target), { recursive: true });
  const unfinished = join(dirname(target), `.greenroom-${randomUUID()}.tmp`);
  const handle = await open(unfinished, 'wx', old?.mode ?? mode);
  try {
    try {
      await handle.writeFile(bytes);
      // Only root may give a file away, and some file systems have neither owners nor modes.
      if (old) await handle.chown(old.uid, old.gid).catch(() => {});
      if (old) await handle.chmod(old.mode).catch(() => {});
      await handle.sync();
    } finally {
      await handle.close();
    }
    await (replace ? rename(unfinished, target) : giveNewName(unfinished, target));
  } finally {
    await rm(unfinished, { force: true });
  }
}
