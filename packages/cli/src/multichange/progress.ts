const QUIET_START_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;
const ERASE_LINE = '\r\x1b[K';

export interface Progress {
  show(done: number): void;
  end(): void;
}

/** Silent on a short run. On a long one, a terminal gets one line that is kept up to date, and a log gets one at intervals. */
export function progressOf(
  total: number,
  stream: { isTTY?: boolean; write(text: string): unknown },
  now: () => number = () => performance.now(),
): Progress {
  let due = now() + QUIET_START_MS;
  let shown = false;
  return {
    show(done) {
      if (now() < due) return;
      due = now() + (stream.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
      shown = true;
      const line = `${done.toLocaleString('en')} of ${total.toLocaleString('en')} scripts done`;
      stream.write(stream.isTTY ? ERASE_LINE + line : `${line}\n`);
    },
    end() {
      if (shown && stream.isTTY) stream.write(ERASE_LINE);
    },
  };
}
