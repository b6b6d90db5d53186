import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { inspect } from './inspect.ts';

export type Inspect = typeof inspect;

/** Below this, reading a script takes less time than starting a thread. */
const LARGE_BYTES = 256 * 1024;

/**
 * Inspects a large script in a thread, so that no terminal waits for it. One runs at a time, and none is kept.
 * `thread` is the built inspect-thread.ts.
 */
export function inspector(thread?: string): Inspect {
  let queue: Promise<unknown> = Promise.resolve();
  return async (bytes, file) => {
    if (thread === undefined || bytes.length < LARGE_BYTES) return inspect(bytes, file);
    const answer = queue.then(() => once(new Worker(thread, { workerData: { bytes, file } }), 'message'));
    // The queue must not keep the answer or its script in memory.
    queue = answer.then(
      () => {},
      () => {},
    );
    return (await answer)[0];
  };
}
