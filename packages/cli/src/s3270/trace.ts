import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { EngineSession } from '@greenroom/tn3270/internal';
import { Tracer } from '@greenroom/trace/write';
import { messageOf, reasonOf } from '../errors.ts';
import { say } from '../files.ts';
import { TRACE_LIMIT, TraceFile } from '../trace/trace-file.ts';
import type { Resources } from './resources.ts';

/** As in x3270. */
const SMALLEST_LIMIT = 64 * 1024;
const UNITS: Readonly<Record<string, number>> = { '': 1, k: 1024, m: 1024 * 1024 };

function limitOf(size: string | undefined): number {
  if (size === undefined) return TRACE_LIMIT;
  if (/^(0|none)$/i.test(size)) return Infinity;
  const [, count, unit] = /^(\d+)([km]?)$/.exec(size.toLowerCase()) ?? [];
  if (count === undefined) throw new Error('Write -tracefilesize as a number of bytes, or as 512K or 16M.');
  return Math.max(Number(count) * UNITS[unit], SMALLEST_LIMIT);
}

/** It takes x3270's special names: `stdout`, and `>>` before a file to add to. */
function openFile(given: string | undefined, resources: Resources): TraceFile {
  const limit = limitOf(resources.get('tracefilesize'));
  const folder = (): string => resources.get('tracedir') || mkdtempSync(join(tmpdir(), 'greenroom-'));
  const name = given?.replace(/^>>/, '') || join(folder(), `x3trc.${process.pid}`);
  try {
    return new TraceFile(name === 'stdout' ? '-' : name, { limit, append: given?.startsWith('>>') });
  } catch (cause) {
    throw new Error(`${name}: ${reasonOf(cause as Error)}`, { cause });
  }
}

/** The data stream trace of an emulator, which the setting `trace` turns on and off. */
export class DataTrace {
  /** The file for the next trace only, in place of the resource `traceFile`. */
  nextFile: string | undefined;
  readonly #host: () => string;
  #running?: { tracer: Tracer; file: TraceFile };

  constructor(host: () => string) {
    this.#host = host;
    process.on('exit', () => this.#stop());
  }

  /** Undefined while no trace is being written. */
  get file(): string | undefined {
    return this.#running?.file.isOpen ? this.#running.file.name : undefined;
  }

  /** Throws where the file cannot be opened. */
  turn(isOn: boolean, session: EngineSession, resources: Resources): void {
    const name = this.nextFile ?? resources.get('tracefile');
    this.nextFile = undefined;
    if (isOn && this.file !== undefined) return;
    this.#stop();
    if (!isOn) return;
    const file = openFile(name, resources);
    this.#running = { file, tracer: new Tracer(session, file, { host: this.#host }) };
  }

  /** As in s3270, a trace on the command line that cannot start does not stop the script. */
  startOrReport(session: EngineSession, resources: Resources): void {
    try {
      this.turn(true, session, resources);
    } catch (error) {
      say(`greenroom: No trace is written. ${messageOf(error)}`);
    }
  }

  follow(session: EngineSession): void {
    this.#running?.tracer.follow(session);
  }

  note(text: string): void {
    this.#running?.tracer.note(text);
  }

  #stop(): void {
    this.#running?.tracer.stop();
    this.#running?.file.close();
    this.#running = undefined;
  }
}
