import { GatewayConnection } from '@greenroom/gateway-client';
import { Printer } from '@greenroom/tn3270/printer';
import type { PrinterOptions, PrintJob } from '@greenroom/tn3270/printer';
import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
import { turnedOff } from '../profile/words.ts';
import type { HostSession } from '../session/host-session.ts';
import { Problem } from '../../ui/problem.ts';
import { jobListOf } from './job-list.svelte.ts';
import type { JobList } from './job-list.svelte.ts';

/** Not every host marks the end of a job, so this much silence ends one too. */
const QUIET_MS = 10_000;
const START_TIMEOUT_MS = 15_000;

const FULL = new Problem(
  'The list of jobs is full',
  'Save what you need and delete some jobs. Then start the printer.',
);
const SILENT = new Problem(
  'The printer did not start',
  'The host did not answer. It may take no printers on this port.',
);

/** A tab, as its printer's views see it. It has a printer from when one is first started. */
export interface PrinterOwner {
  /** Of its host. */
  readonly name: string;
  readonly profile: TerminalProfile;
  readonly session?: HostSession;
  printer?: PrinterSession;
}

/** A terminal's printer: a second connection to its host. It outlives its dialog. */
export class PrinterSession {
  state = $state<'stopped' | 'starting' | 'ready'>('stopped');
  /** The LU that the host gave. */
  lu = $state<string>();
  problem = $state.raw<Problem>();
  /** The LU to ask for. With none, the printer is associated with the terminal. */
  name = $state('');
  /** The user has started it and not stopped it, so it starts again whenever its terminal connects. */
  isWanted = $state(false);
  readonly list: JobList;

  #release?: () => void;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: string) {
    this.list = jobListOf(host);
  }

  start(session: HostSession): void {
    const { connection, terminal, options } = session;
    const lu = this.name.trim();
    const associate = terminal.status.tn3270e ? terminal.status.lu : undefined;
    const refuse = (message: string): void => this.#end(new Problem('The printer did not start', message));
    if (session.model.profile.isOff('printing')) return refuse(`${turnedOff('printing')}.`);
    if (connection.state !== 'open') return refuse('Connect the terminal first.');
    if (this.list.isFull) return this.#end(FULL);
    if (!lu && !associate) return refuse("The host cannot pair a printer with this terminal. Give the printer's LU.");
    if (!/^[!-~]{0,64}$/.test(lu)) return refuse(`“${lu}” is not an LU name. Give one such as PRINTER1.`);
    this.#end();
    this.#open(session, { codePage: options.codePage, ...(lu ? { lu } : { associate }) });
  }

  stop(): void {
    this.isWanted = false;
    this.#end();
  }

  #end(problem?: Problem): void {
    const release = this.#release;
    this.#release = undefined;
    release?.();
    clearTimeout(this.#timer);
    this.state = 'stopped';
    this.problem = problem;
  }

  #open({ terminal, options }: HostSession, printerOptions: PrinterOptions): void {
    this.state = 'starting';
    this.#after(START_TIMEOUT_MS, () => this.#end(SILENT));
    const connection = new GatewayConnection(options);
    connection.on('received', (bytes) => {
      printer.receive(bytes);
      if (this.state === 'ready') this.#after(QUIET_MS, () => printer.endJob());
    });
    connection.on('closed', ({ message }) => this.#end(new Problem('The printer has stopped', message)));
    const printer: Printer = new Printer(printerOptions, connection, {
      ready: (lu) => {
        this.lu = lu;
        this.state = 'ready';
        this.isWanted = true;
      },
      job: (job) => void this.#take(job),
      refused: (reason) => this.#end(new Problem('The host refused the printer', reason)),
    });
    const unwatch = terminal.on('change', () => terminal.status.mode === 'disconnected' && this.#end());
    this.#release = () => {
      unwatch();
      connection.close();
      printer.close();
    };
  }

  async #take(job: PrintJob): Promise<void> {
    await this.list.add(job);
    if (this.list.isFull) this.#end(FULL);
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }
}
