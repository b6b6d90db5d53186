import { closeSync, constants, lstatSync, openSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export type OutputTarget =
  | { readonly kind: 'standard output' }
  /** A pipe, a device or an open descriptor. It has no content to lose, and must stay what it is. */
  | { readonly kind: 'stream' }
  /** `path` is where the symbolic links lead, and `old` is the file that is there. */
  | { readonly kind: 'file'; readonly path: string; readonly old?: Stats };

/** Where /dev/stdout and /dev/fd/N lead, on macOS and on Linux. */
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

function inRealFolder(path: string): string {
  try {
    return join(realpathSync.native(dirname(path)), basename(path));
  } catch {
    return path;
  }
}

/** What writing to this name means. Throws for a folder, a read-only file, and a name that can be no file's. */
export function outputTargetOf(file: string): OutputTarget {
  // This also throws for links that lead in a circle.
  const old = statSync(file, { throwIfNoEntry: false });
  if (old?.isDirectory() || /[\\/]$/.test(file)) throw Object.assign(new Error('it is a folder'), { code: 'EISDIR' });
  // Links are followed one by one, since the last may lead to a file that does not exist yet.
  let path = inRealFolder(file);
  while (!DESCRIPTOR.test(path) && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    path = inRealFolder(resolve(dirname(path), readlinkSync(path)));
  }
  const descriptor = DESCRIPTOR.exec(path)?.[1];
  if (descriptor === '1') return { kind: 'standard output' };
  if (descriptor || (old && !old.isFile())) return { kind: 'stream' };
  // A rename would go over a file that its owner made read-only.
  if (old) closeSync(openSync(path, constants.O_WRONLY));
  return { kind: 'file', path, old };
}
