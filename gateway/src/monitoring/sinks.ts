import { closeSync, constants, fstatSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import type { Sink } from './line-writer.ts';

const LINE_FEED = Buffer.from('\n');
/** With O_NONBLOCK, a pipe whose reader has stalled fails the write instead of stopping the gateway. */
const APPEND = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NONBLOCK;

/**
 * Standard output or standard error. Node makes a pipe non-blocking when it sets up the stream. The stream itself is
 * not written to, because it buffers without limit, and what it holds keeps the process from ending.
 */
export function streamSink(stream: NodeJS.WriteStream & { fd: number }): Sink {
  // The Windows console shows bytes in its own code page, and only the stream converts them.
  if (stream.isTTY && process.platform === 'win32') return (bytes) => (stream.write(bytes), bytes.length);
  return (bytes) => writeSync(stream.fd, bytes);
}

function withOpen<Result>(path: string, flags: number, work: (file: number) => Result): Result {
  const file = openSync(path, flags, 0o640);
  try {
    return work(file);
  } finally {
    closeSync(file);
  }
}

function endsInsideLine(path: string, size: number): boolean {
  const last = Buffer.from(LINE_FEED);
  try {
    if (size > 0) withOpen(path, constants.O_RDONLY, (file) => readSync(file, last, 0, 1, size - 1));
  } catch {
    // The gateway may be allowed to write the file, but not to read it.
  }
  return !last.equals(LINE_FEED);
}

/**
 * Appends a whole line or nothing. The file is opened for each line, so that it can be rotated without a signal.
 * Throws at once if the file cannot be opened.
 */
export function fileSink(path: string): Sink {
  withOpen(path, APPEND, () => {});
  return (line) =>
    withOpen(path, APPEND, (file) => {
      const stats = fstatSync(file);
      if (!stats.isFile()) return writeSync(file, line);
      // A power cut may have left half a line, which must not spoil this one.
      const bytes = endsInsideLine(path, stats.size) ? Buffer.concat([LINE_FEED, line]) : line;
      let written = 0;
      try {
        while (written < bytes.length) written += writeSync(file, bytes, written);
      } catch (error) {
        // If the file has any other size, another gateway has added a line, which must stay.
        if (written > 0 && fstatSync(file).size === stats.size + written) ftruncateSync(file, stats.size);
        throw error;
      }
      return line.length;
    });
}
