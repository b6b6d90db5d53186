import type { PrintJob } from '@greenroom/tn3270/printer';
import type { DBSchema, IDBPObjectStore } from 'idb';
import { lazyDatabase } from '../../data/database.ts';
import { Problem } from '../../ui/problem.ts';
import { jobsKey, noteJobCount } from './kept-jobs.ts';

/** At either limit the printer stops, so that the host keeps what is still to come. */
const MAX_JOBS = 200;
const MAX_CHARACTERS = 32_000_000;

const NOT_STORED = new Problem(
  'This browser does not store the print jobs',
  'They are kept only until you close or reload this page. Download the ones that you need.',
);

export interface Job extends PrintJob {
  readonly host: string;
  /** In milliseconds since 1970. */
  readonly received: number;
  /** From 1, in the order of arrival. */
  readonly number: number;
  /** The list has been opened since the job came. */
  readonly isSeen: boolean;
}

interface Schema extends DBSchema {
  jobs: { key: [host: string, received: number, number: number]; value: Job };
}
type Store = IDBPObjectStore<Schema, ['jobs'], 'jobs', 'readwrite'>;

const connect = lazyDatabase<Schema>('greenroom-print-jobs', 1, (created) => {
  created.createObjectStore('jobs', { keyPath: ['host', 'received', 'number'] });
});

/** One host's print jobs. The browser keeps each until the user deletes it. */
export class JobList {
  /** The newest first. */
  jobs = $state.raw<readonly Job[]>([]);
  /** Set once the browser has failed to store a change. */
  problem = $state.raw<Problem>();

  readonly #host: string;
  readonly #loaded: Promise<void>;
  #lastNumber = 0;

  constructor(host: string) {
    this.#host = host;
    this.#loaded = this.#inStore(async (store, range) => {
      this.jobs = (await store.getAll(range)).reverse();
      this.#lastNumber = Math.max(0, ...this.jobs.map(({ number }) => number));
    });
  }

  get unseen(): number {
    return this.jobs.filter(({ isSeen }) => !isSeen).length;
  }

  get isFull(): boolean {
    return this.jobs.length >= MAX_JOBS || this.jobs.reduce((sum, { text }) => sum + text.length, 0) >= MAX_CHARACTERS;
  }

  /** A job shows only once it is stored, so that none that the user has seen is lost. */
  async add(printed: PrintJob): Promise<void> {
    await this.#loaded;
    const job = {
      ...printed,
      host: jobsKey(this.#host),
      received: Date.now(),
      number: ++this.#lastNumber,
      isSeen: false,
    };
    // At once, since the page may be unloading.
    noteJobCount(this.#host, this.jobs.length + 1);
    await this.#inStore((store) => store.put(job));
    this.jobs = [job, ...this.jobs];
  }

  markSeen(): void {
    const unseen = this.jobs.filter(({ isSeen }) => !isSeen);
    this.jobs = this.jobs.map((job) => (job.isSeen ? job : { ...job, isSeen: true }));
    void this.#inStore((store) => Promise.all(unseen.map((job) => store.put({ ...job, isSeen: true }))));
  }

  delete({ host, received, number }: Job): void {
    this.jobs = this.jobs.filter((other) => other.received !== received || other.number !== number);
    void this.#inStore((store) => store.delete([host, received, number]));
  }

  async #inStore(work: (store: Store, range: IDBKeyRange) => Promise<unknown>): Promise<void> {
    const key = jobsKey(this.#host);
    try {
      const range = IDBKeyRange.bound([key], [key, Infinity]);
      const transaction = (await connect()).transaction('jobs', 'readwrite');
      // Counted in the store, since another window may have added some.
      const requests = [work(transaction.store, range), transaction.store.count(range)] as const;
      // Without this, a page that unloads before the answers come would abort the transaction.
      transaction.commit();
      const [, count] = await Promise.all([...requests, transaction.done]);
      noteJobCount(this.#host, count);
    } catch {
      this.problem = NOT_STORED;
    }
  }
}

const lists: Record<string, JobList> = Object.create(null);

/** All terminals on a host share one list, which outlives them. */
export const jobListOf = (host: string): JobList => (lists[host] ??= new JobList(host));
