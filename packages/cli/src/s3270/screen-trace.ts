import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { appendWhole } from '@greenroom/automation/files';
import { linesOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { messageOf } from '../errors.ts';

const OWNER_ONLY = 0o600;

/** Adds the text of screens to a file, with s3270's line of equals signs after each. */
export class ScreenTrace {
  readonly file: string;
  #last = '';
  #failed = false;

  /** Throws where the file cannot be written. */
  constructor(file: string | undefined) {
    this.file = file || join(mkdtempSync(join(tmpdir(), 'greenroom-')), 'screens.txt');
    appendWhole(this.file, Buffer.alloc(0), OWNER_ONLY);
  }

  /** A full disk ends the trace and not the script, which may be in the middle of a transaction. */
  add(image: ScreenImage): void {
    const text = linesOf(image).join('\n');
    if (this.#failed || text === this.#last || !text.trim()) return;
    this.#last = text;
    try {
      appendWhole(this.file, Buffer.from(`${text}\n${'='.repeat(image.columns)}\n`), OWNER_ONLY);
    } catch (error) {
      this.#failed = true;
      console.error(`greenroom: The screen trace has stopped. ${messageOf(error)}`);
    }
  }
}
