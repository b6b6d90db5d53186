import { NOT_LOADED } from '../../ui/problem.ts';
import type { Jobs } from './jobs.worker.ts';

/** Runs one job at a time in a worker. A new job ends the one before, whose promise then gives undefined. */
export class JobRunner {
  #worker?: Worker;
  #abandon?: () => void;

  run<Name extends keyof Jobs>(
    name: Name,
    ...input: Parameters<Jobs[Name]>
  ): Promise<ReturnType<Jobs[Name]> | undefined> {
    if (this.#abandon) this.stop();
    const worker = (this.#worker ??= new Worker(new URL('./jobs.worker.ts', import.meta.url), { type: 'module' }));
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }) => {
        this.#abandon = undefined;
        resolve(data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(event.message ? new Error(event.message) : NOT_LOADED);
        this.stop();
      };
      worker.postMessage([name, ...input]);
    });
  }

  stop(): void {
    this.#abandon?.();
    this.#worker?.terminate();
    this.#worker = this.#abandon = undefined;
  }
}
