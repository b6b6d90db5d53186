import { closeSync, fstatSync, openSync, renameSync, writeFileSync } from 'node:fs';
import type { TraceOutput } from '@greenroom/trace/write';
import { reasonOf } from '../errors.ts';
import { say } from '../files.ts';
import { outputTargetOf } from '../output-target.ts';
import { print } from '../standard-output.ts';

export const TRACE_LIMIT = 16 * 1024 * 1024;
/** A trace holds all that the screens showed. */
const OWNER_ONLY = 0o600;

/**
 * Writes a trace as it is made, so that a crash loses none of it. At its limit a file is renamed to FILE-, as in x3270,
 * and begun again. A failure ends the trace, and not the command.
 */
export class TraceFile implements TraceOutput {
  readonly name: string;
  readonly #limit: number;
  /** Of a regular file, after any symbolic links. Nothing else is limited, since it fills no disk. */
  readonly #path?: string;
  #descriptor: number | 'standard output' | undefined;
  #size = 0;

  /** Throws where the file cannot be opened. */
  constructor(name: string, { limit = TRACE_LIMIT, append = false } = {}) {
    const target = name === '-' ? ({ kind: 'standard output' } as const) : outputTargetOf(name);
    this.name = name;
    this.#limit = limit;
    this.#path = target.kind === 'file' ? target.path : undefined;
    this.#descriptor =
      target.kind === 'standard output' ? target.kind : openSync(name, append || !this.#path ? 'a' : 'w', OWNER_ONLY);
    if (this.#path) this.#size = fstatSync(this.#descriptor as number).size;
  }

  get isOpen(): boolean {
    return this.#descriptor !== undefined;
  }

  get isFull(): boolean {
    return this.isOpen && this.#path !== undefined && this.#size >= this.#limit;
  }

  write(text: string): void {
    const descriptor = this.#descriptor;
    if (descriptor === 'standard output') void print(text);
    else if (descriptor !== undefined) this.#attempt(() => writeFileSync(descriptor, text));
    this.#size += Buffer.byteLength(text);
  }

  startPart(): void {
    if (!this.isOpen) return;
    this.close();
    this.#size = 0;
    this.#attempt(() => {
      renameSync(this.#path!, `${this.#path}-`);
      this.#descriptor = openSync(this.#path!, 'w', OWNER_ONLY);
    });
  }

  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (typeof descriptor === 'number') this.#attempt(() => closeSync(descriptor));
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      say(`greenroom: The trace has stopped, because ${this.name} cannot be written: ${reasonOf(error as Error)}.`);
      this.close();
    }
  }
}
