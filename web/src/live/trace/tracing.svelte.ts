import { sessionOf } from '@greenroom/tn3270/internal';
import { TraceInMemory, Tracer } from '@greenroom/trace/write';
import { download, fileNameOf } from '../../ui/download.ts';
import type { HostSession } from '../session/host-session.ts';

/** Swedish writes them in the order of ISO 8601, so that the files sort by time. */
const DATE_AND_TIME = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' });

/** A tab's trace. It goes on through the tab's connections and changes of settings, and is kept until it is discarded. */
export class Tracing {
  isRunning = $state(true);
  readonly fileName: string;
  readonly #output = new TraceInMemory();
  readonly #tracer: Tracer;
  #stopListening: (() => void)[] = [];
  #savedText?: string;

  constructor(session: HostSession, host: string) {
    this.fileName = fileNameOf(`${host} ${DATE_AND_TIME.format()}`, 'trc');
    this.#tracer = new Tracer(sessionOf(session.terminal), this.#output, { host: () => host });
    this.follow(session);
  }

  get text(): string {
    return this.#output.text;
  }

  get hasGap(): boolean {
    return this.#output.hasGap;
  }

  get isSaved(): boolean {
    return this.text === this.#savedText;
  }

  follow({ terminal, connection }: HostSession): void {
    if (!this.isRunning) return;
    const tracer = this.#tracer;
    this.#unfollow();
    tracer.follow(sessionOf(terminal));
    this.#stopListening = [
      connection.on('closed', (cause) => cause && tracer.note(connection.problem?.message ?? cause)),
      connection.on('notice', ({ title, message }) => tracer.note(`${title}. ${message}`)),
    ];
  }

  stop(): void {
    const wasSaved = this.isSaved;
    this.#unfollow();
    this.#tracer.stop();
    this.isRunning = false;
    // The line that ends a trace is nothing to lose.
    if (wasSaved) this.#savedText = this.text;
  }

  save(): void {
    this.#savedText = this.text;
    download(this.fileName, this.#savedText);
  }

  #unfollow(): void {
    for (const stopListening of this.#stopListening) stopListening();
  }
}

/** What the trace's sign and dialog need of a tab. */
export interface TraceOwner {
  trace: Tracing | undefined;
  readonly isConnected: boolean;
  connect(): void;
}
