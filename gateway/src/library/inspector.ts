import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refused } from '../refused.ts';
import { readBytes } from './files.ts';
import type { OpenFile } from './files.ts';
import { inspect } from './inspect.ts';
import type { Inspection } from './inspect.ts';

/** Below this, reading a script takes less time than starting a thread. */
const LARGE_BYTES = 256 * 1024;

/**
 * The only place where a whole script is in memory. It takes one large and one small script at a time, so a small one
 * never waits for a large one. A large one is inspected in a thread, so that no terminal waits for it.
 */
export class Inspector {
  readonly #thread?: string;
  readonly #queues = { small: Promise.resolve(), large: Promise.resolve() };
  #isClosed = false;

  /** `thread` is the built inspect-thread.ts. */
  constructor(thread?: string) {
    this.#thread = thread;
  }

  /** The next script waits until `use` is done, so `use` must not inspect another. `name` is for error messages. */
  inspect<Result>(
    script: OpenFile,
    name: string,
    use: (found: Inspection) => Result | Promise<Result>,
  ): Promise<Result> {
    const queue = script.size < LARGE_BYTES ? 'small' : 'large';
    const result = this.#queues[queue].then(async () => {
      if (this.#isClosed) throw new Refused(503, 'The gateway is stopping. Try again in a moment.', 'gateway-stopped');
      const bytes = await readBytes(script.file, 0, script.size);
      return use(
        await (queue === 'large' && this.#thread ? inThread(this.#thread, bytes, name) : inspect(bytes, name)),
      );
    });
    // The queue must not keep the result or its script in memory.
    this.#queues[queue] = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  /** Refuses the scripts that still wait. */
  close(): void {
    this.#isClosed = true;
  }
}

async function inThread(thread: string, bytes: Uint8Array<ArrayBuffer>, file: string): Promise<Inspection> {
  const worker = new Worker(thread, { workerData: { bytes, file }, transferList: [bytes.buffer] });
  try {
    return (await once(worker, 'message'))[0];
  } finally {
    await worker.terminate();
  }
}
