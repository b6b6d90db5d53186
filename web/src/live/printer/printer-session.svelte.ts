import { GatewayConnection } from '@greenroom/gateway-client';
import { Printer } from '@greenroom/tn3270/printer';
import type { PrinterOptions, PrintJob } from '@greenroom/tn3270/printer';
import type { HostSession } from '../session/host-session.ts';
import { Problem } from '../../ui/problem.ts';

/** Not every host marks the end of a job, so this much silence ends one too. */
const QUIET_MS = 10_000;
const START_TIMEOUT_MS = 15_000;
/** At either limit the printer stops, so that the host keeps what is still to come. */
const MAX_JOBS = 200;
const MAX_CHARACTERS = 32_000_000;

const FULL = new Problem(
  'The list of jobs is full',
  'Save what you need and delete some jobs. Then start the printer.',
);
const SILENT = new Problem(
  'The printer did not start',
  'The host did not answer. It may take no printers on this port.',
);

export interface Job extends PrintJob {
  /** From 1, in the order of arrival. */
  readonly number: number;
  /** In milliseconds since 1970. */
  readonly received: number;
}

/** A tab, as its printer's views see it. It has a printer from when one is first started. */
export interface PrinterOwner {
  readonly session?: HostSession;
  printer?: PrinterSession;
}

/** A terminal's printer: a second connection to its host, and the jobs that have come. It outlives its dialog. */
export class PrinterSession {
  state = $state<'stopped' | 'starting' | 'ready'>('stopped');
  /** The LU that the host gave. */
  lu = $state<string>();
  problem = $state.raw<Problem>();
  /** The newest first. */
  jobs = $state.raw<readonly Job[]>([]);
  /** How many have come since the list was last shown. */
  unseen = $state(0);
  /** The LU to ask for. With none, the printer is associated with the terminal. */
  name = $state('');

  #count = 0;
  #release?: () => void;
  #timer?: ReturnType<typeof setTimeout>;

  start(session: HostSession): void {
    const { connection, terminal, options } = session;
    const lu = this.name.trim();
    const associate = terminal.status.tn3270e ? terminal.status.lu : undefined;
    const refuse = (message: string): void => this.stop(new Problem('The printer did not start', message));
    if (connection.state !== 'open') return refuse('Connect the terminal first.');
    if (this.#isFull) return this.stop(FULL);
    if (!lu && !associate) return refuse("The host cannot pair a printer with this terminal. Give the printer's LU.");
    if (!/^[!-~]{0,64}$/.test(lu)) return refuse(`“${lu}” is not an LU name. Give one such as PRINTER1.`);
    this.stop();
    this.#open(session, { codePage: options.codePage, ...(lu ? { lu } : { associate }) });
  }

  stop(problem?: Problem): void {
    const release = this.#release;
    this.#release = undefined;
    release?.();
    clearTimeout(this.#timer);
    this.state = 'stopped';
    this.problem = problem;
  }

  delete(job: Job): void {
    this.jobs = this.jobs.filter((other) => other !== job);
  }

  #open({ terminal, options }: HostSession, printerOptions: PrinterOptions): void {
    this.state = 'starting';
    this.#after(START_TIMEOUT_MS, () => this.stop(SILENT));
    const connection = new GatewayConnection(options);
    connection.on('received', (bytes) => {
      printer.receive(bytes);
      if (this.state === 'ready') this.#after(QUIET_MS, () => printer.endJob());
    });
    connection.on('closed', ({ message }) => this.stop(new Problem('The printer has stopped', message)));
    const printer: Printer = new Printer(printerOptions, connection, {
      ready: (lu) => {
        this.lu = lu;
        this.state = 'ready';
      },
      job: (job) => this.#take(job),
      refused: (reason) => this.stop(new Problem('The host refused the printer', reason)),
    });
    const unwatch = terminal.on('change', () => terminal.status.mode === 'disconnected' && this.stop());
    this.#release = () => {
      unwatch();
      connection.close();
      printer.close();
    };
  }

  #take(job: PrintJob): void {
    this.jobs = [{ ...job, number: ++this.#count, received: Date.now() }, ...this.jobs];
    this.unseen++;
    if (this.#isFull) this.stop(FULL);
  }

  get #isFull(): boolean {
    return this.jobs.length >= MAX_JOBS || this.jobs.reduce((sum, { text }) => sum + text.length, 0) >= MAX_CHARACTERS;
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }
}
