import { Buffer } from 'node:buffer';
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LogFile } from '../ati/trace/outputs.ts';
import { appendWhole } from './files.ts';

/** A log holds what the host showed, so a new one is for its owner alone. */
const mode = 0o600;

/** Makes the log the backup with the highest number. Where there are too many, the oldest go and the rest move down. */
function rotate(path: string, backups: number): void {
  let count = 0;
  while (existsSync(`${path}.${count + 1}`)) count++;
  const surplus = Math.max(count + 1 - backups, 0);
  for (let number = 1; surplus > 0 && number <= count; number++) {
    if (number <= surplus) rmSync(`${path}.${number}`);
    else renameSync(`${path}.${number}`, `${path}.${number - surplus}`);
  }
  renameSync(path, `${path}.${count + 1 - surplus}`);
}

/**
 * Each entry opens the file and is written at once. So a program that crashes loses none, nothing has to be closed,
 * and several programs of one process can share a log through its rotations.
 */
export function openLogFile(name: string, truncate: boolean): LogFile {
  writeFileSync(name, '', { flag: truncate ? 'w' : 'a', mode });
  // A device or a pipe is never renamed, and neither is a link.
  const rotates = statSync(name).isFile();
  const path = rotates ? realpathSync(name) : resolve(name);
  return {
    append(entry, { maxBytes, backups }): void {
      const bytes = Buffer.from(`${entry}\n`);
      const size = rotates && maxBytes > 0 ? statSync(path, { throwIfNoEntry: false })?.size : undefined;
      if (size && size + bytes.length > maxBytes) rotate(path, backups);
      appendWhole(path, bytes, mode);
    },
  };
}
