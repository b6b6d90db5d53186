import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under npm, one Ctrl+C arrives twice. */
const REPEAT_MS = 1000;
/** How long a reader has to take the output of a command that was stopped. */
const LAST_OUTPUT_MS = 1000;

const cleanUps = new Set<() => void>();
let orderlyStop: AbortController | undefined;
let stoppedAt: number | undefined;
let isListening = false;

const cleanUp = (): void => cleanUps.forEach((action) => action());

function onSignal(signal: NodeJS.Signals): void {
  if (orderlyStop && performance.now() - (stoppedAt ??= performance.now()) < REPEAT_MS)
    return orderlyStop.abort(signal);
  cleanUp();
  // The process dies of the signal itself, so that a shell's loop stops too.
  process.removeAllListeners(signal).kill(process.pid, signal);
}

/** The listeners stay, since removing one would lose a signal that has arrived and is not yet handled. */
function listen(): void {
  if (isListening) return;
  isListening = true;
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', cleanUp);
}

/** From now on, a signal cannot end the process in the middle of synchronous code. */
export const deferSignals = listen;

/** `action` runs if the process ends, by a signal or an error, before the returned function is called. */
export function cleanUpAtEnd(action: () => void): () => void {
  listen();
  cleanUps.add(action);
  return () => void cleanUps.delete(action);
}

/** Ctrl+C, SIGTERM or SIGHUP asks `work` to stop. Another one, a second or more later, ends the process at once. */
export async function withOrderlyStop<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  listen();
  const { signal: stop } = (orderlyStop = new AbortController());
  try {
    return await work(stop);
  } finally {
    if (stop.aborted) setTimeout(() => process.exit(), LAST_OUTPUT_MS).unref();
    else orderlyStop = undefined;
  }
}

/** The exit status that a shell gives for the signal, if one has come. */
export const statusOfStop = ({ aborted, reason }: AbortSignal): number | undefined =>
  aborted ? 128 + constants.signals[reason as NodeJS.Signals] : undefined;
