import { pino } from 'pino';
import type { Logger } from 'pino';
import { LineWriter } from './monitoring/line-writer.ts';
import { streamSink } from './monitoring/sinks.ts';

export type Log = Pick<Logger, 'info' | 'warn'>;

export interface StandardStreams {
  /** Writes JSON lines to standard error. */
  readonly log: Log;
  /** Writes a line to standard output. */
  print(line: string): void;
  close(): Promise<void>;
}

/** Output for a server: a reader that has left or stalled, or a full disk, neither stops it nor fills its memory. */
export function standardStreams(): StandardStreams {
  const gapText = (count: number): string => `${count} lines could not be written here.`;
  const output = new LineWriter(streamSink(process.stdout), { gapLine: (count) => `${gapText(count)}\n` });
  const errors = new LineWriter(streamSink(process.stderr), {
    gapLine: (count) =>
      `${JSON.stringify({ level: pino.levels.values.warn, time: new Date(), msg: gapText(count) })}\n`,
  });
  return {
    log: pino({ base: null, timestamp: pino.stdTimeFunctions.isoTime }, errors),
    print: (line) => output.write(`${line}\n`),
    close: async () => void (await Promise.all([output.close(), errors.close()])),
  };
}
