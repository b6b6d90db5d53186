import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { link, mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { appendWhole } from '@greenroom/automation/files';
import { outputTargetOf } from './output-target.ts';
import { cleanUpAtEnd, deferSignals } from './signals.ts';
import { hasReaderLeft, outputEnd, print } from './standard-output.ts';

/** Pieces of text are made only as they are written. */
export type Content = Uint8Array | Iterable<string>;

interface WriteOptions {
  /** What to do where the file exists. By default the write fails with EEXIST. */
  existing?: 'keep' | 'replace' | 'append';
  /** Of a new file. */
  mode?: number;
}

const CHUNK_CHARACTERS = 64 * 1024;
/** A file may be writable and yet not replaceable: its folder is not the user's, or it is mounted into a container. */
const NOT_REPLACEABLE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY'];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

function* chunksOf(content: Content): Generator<Uint8Array> {
  if (content instanceof Uint8Array) return yield content;
  let text = '';
  for (const piece of content) {
    if ((text += piece).length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

const bytesOf = (content: Content): Uint8Array =>
  content instanceof Uint8Array ? content : Buffer.concat([...chunksOf(content)]);

export async function printContent(content: Content): Promise<void> {
  for (const chunk of chunksOf(content)) {
    await print(chunk);
    if (outputEnd.aborted) return;
  }
}

/** Fails with EEXIST when the name is taken, even if that happened a moment ago. */
async function giveNewName(unfinished: string, file: string): Promise<void> {
  try {
    await link(unfinished, file);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    // FAT and some network shares have no hard links. There an empty file claims the name first.
    await writeFile(file, '', { flag: 'wx' });
    await rename(unfinished, file);
  }
}

/** The file grows first, so a full disk stops the write before any old byte has changed. */
function overwrite(file: string, bytes: Uint8Array): void {
  appendWhole(file, bytes.subarray(fs.statSync(file).size));
  fs.writeFileSync(file, bytes, { flag: 'r+' });
  fs.truncateSync(file, bytes.length);
}

async function fillAndClose(descriptor: number, content: Content, old?: fs.Stats): Promise<void> {
  try {
    for (const chunk of chunksOf(content)) await promisify(fs.writeFile)(descriptor, chunk);
    // Only root may give a file away, and some file systems have neither owners nor modes.
    if (old) await promisify(fs.fchown)(descriptor, old.uid, old.gid).catch(() => {});
    if (old) await promisify(fs.fchmod)(descriptor, old.mode).catch(() => {});
    await promisify(fs.fsync)(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

async function writeThenName(
  file: string,
  content: Content,
  { replace, old, mode }: { replace: boolean; old?: fs.Stats; mode?: number },
): Promise<void> {
  const unfinished = join(dirname(file), `.greenroom-${randomUUID()}.tmp`);
  let isMade = false;
  const remove = (): unknown => isMade && fs.rmSync(unfinished, { force: true });
  const cancelCleanUp = cleanUpAtEnd(remove);
  try {
    // Synchronous, so that the file cannot appear just after a signal's clean-up.
    const descriptor = fs.openSync(unfinished, 'wx', old?.mode ?? mode);
    isMade = true;
    await fillAndClose(descriptor, content, old);
    await (replace ? rename(unfinished, file) : giveNewName(unfinished, file));
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    if (!old || !NOT_REPLACEABLE.includes(codeOf(error)) || syscall !== (isMade ? 'rename' : 'open')) throw error;
    overwrite(file, isMade ? fs.readFileSync(unfinished) : bytesOf(content));
  } finally {
    remove();
    cancelCleanUp();
  }
}

/**
 * The file gets its name only once it is whole and on the disk, so a signal, a full disk or a crash leaves the old
 * content or the new. It keeps its permissions, and a symbolic link to it stays a link. A missing folder is made.
 */
export async function writeWhole(
  file: string,
  content: Content,
  { existing = 'keep', mode }: WriteOptions = {},
): Promise<void> {
  const target = outputTargetOf(file);
  if (target.kind === 'standard output') return printContent(content);
  if (target.kind === 'stream') {
    return writeFile(file, chunksOf(content), { flag: 'a' }).catch((error) => {
      if (!hasReaderLeft(error)) throw error;
    });
  }
  await mkdir(dirname(target.path), { recursive: true });
  if (existing === 'append') {
    deferSignals();
    return appendWhole(target.path, bytesOf(content), mode);
  }
  const replace = existing === 'replace';
  await writeThenName(target.path, content, { replace, mode, old: replace ? target.old : undefined });
}
