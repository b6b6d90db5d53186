import { Buffer } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import process from 'node:process';
import { isatty } from 'node:tty';
import type { Platform } from '../ati/platform.ts';
import type { Outputs } from '../ati/trace/outputs.ts';
import { ProgramTracer } from '../ati/trace/program-tracer.ts';
import { connectSession } from './ati-connect.ts';
import { openLogFile } from './log-file.ts';

const CLEAR_TERMINAL = '\x1b[H\x1b[J';
const KEYBOARD = process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty';
const isWatched = isatty(2);

/** Reads the keyboard itself, since standard input may be the program's data. */
function step(): boolean {
  if (!isWatched) return false;
  process.stderr.write('Enter for this step, or G and Enter to go on without stops: ');
  const answer = Buffer.alloc(256);
  let keyboard: number | undefined;
  try {
    keyboard = openSync(KEYBOARD, 'r');
    return readSync(keyboard, answer) > 0 && !/^\s*g/i.test(String(answer));
  } catch {
    return false;
  } finally {
    if (keyboard !== undefined) closeSync(keyboard);
  }
}

const outputs: Outputs = {
  print: (text) => console.log(text),
  show: (text) => console.error(text),
  repaint: isWatched ? (text) => console.error(CLEAR_TERMINAL + text) : undefined,
  step,
  openLog: openLogFile,
};

export const platform: Platform = {
  environment: process.env,
  connect: connectSession,
  createTracer: () => new ProgramTracer(outputs, process.env),
};
