import type { EngineSession } from '@greenroom/tn3270/internal';
import type { Link, SessionObserver } from '@greenroom/tn3270/tracing';
import { TelnetParser } from '@greenroom/tn3270/wire';
import type { TelnetHandler } from '@greenroom/tn3270/wire';
import { TRACE_VERSION } from '../byte-lines.ts';
import { inspectReceived, inspectSent } from '../inspect/inspect.ts';
import type { TraceEntry } from '../inspect/inspect.ts';
import { messageHandler } from '../message.ts';
import type { Message } from '../message.ts';
import { entryLines, eventLine, modelLine, timeZoneOf } from './format.ts';
import { stateLines } from './state.ts';

/** Where a trace goes. None of its methods may throw, since they are called from inside the engine. */
export interface TraceOutput {
  write(text: string): void;
  /** The present part has reached its size. */
  readonly isFull: boolean;
  /** Starts a new part, which can be read without the earlier ones. */
  startPart(): void;
}

export interface TracerOptions {
  /** The host's name, for the line that starts a connection. */
  readonly host?: () => string;
  /** Passwords to blank even outside hidden fields. The list may grow while the trace runs. */
  readonly secrets?: readonly string[];
  /** The clock, in milliseconds. `Date.now` by default. */
  readonly now?: () => number;
}

/** Writes a trace of a terminal, from the state that it is in now until `stop`. */
export class Tracer implements SessionObserver {
  readonly #output: TraceOutput;
  readonly #host: () => string;
  readonly #secrets: readonly string[];
  readonly #now: () => number;
  #session: EngineSession;
  #stopListening: (() => void)[] = [];
  /** The host's message that the engine is applying. */
  #applying?: { time: number; finish: () => TraceEntry };
  /** No message has passed since the link was attached. */
  #isNewLink = false;
  /** The terminal and its connection may report the same failure. */
  #lastNote?: string;

  constructor(session: EngineSession, output: TraceOutput, options: TracerOptions = {}) {
    this.#output = output;
    this.#host = options.host ?? (() => 'the host');
    this.#secrets = options.secrets ?? [];
    this.#now = options.now ?? Date.now;
    this.#session = session;
    this.#start('started');
  }

  /** Goes on with another terminal, as when new settings have replaced the last. */
  follow(session: EngineSession): void {
    if (session === this.#session) return;
    this.#release();
    this.#session = session;
    this.#listen();
    if (!session.link) return;
    this.#writeConnected();
    this.#writeState();
  }

  /** Adds what the terminal cannot know, such as why a connection failed. */
  note(text: string): void {
    if (text !== this.#lastNote) this.#event(`Note: ${text}`);
    this.#lastNote = text;
  }

  stop(): void {
    if (this.#session.observer !== this) return;
    this.#release();
    this.#event('Trace stopped');
  }

  attached(link: Link): void {
    this.#writeConnected();
    this.#watch(link);
    this.#isNewLink = true;
    this.#lastNote = undefined;
  }

  sending(bytes: Uint8Array): void {
    this.recordApplied();
    const session = this.#session;
    const write = (message: Message): void =>
      this.#output.write(entryLines(this.#now(), inspectSent(session, message, this.#secrets)));
    // The engine sends only whole messages, so the parser need not outlast the call.
    new TelnetParser(messageHandler(() => session.link!.expectsRecords(), write)).push(bytes);
  }

  recordApplied(): void {
    const applying = this.#applying;
    this.#applying = undefined;
    if (applying) this.#output.write(entryLines(applying.time, applying.finish()));
  }

  detaching(link: Link): void {
    this.#writeUnfinished(link);
    this.#event('Disconnected');
  }

  #start(how: 'started' | 'rolled over'): void {
    const now = this.#now();
    this.#event(`Trace ${how}`);
    this.#output.write(` Greenroom trace ${TRACE_VERSION}\n Times are ${timeZoneOf(now)}. Hidden text is blanked.\n`);
    this.#output.write(modelLine(this.#session));
    this.#writeState();
    if (how === 'started') this.#listen();
  }

  #writeConnected(): void {
    this.#event(`Connected to ${this.#host()}.`);
    this.#output.write(modelLine(this.#session));
  }

  #writeState(): void {
    this.#output.write(`${stateLines(this.#session, this.#secrets)} Data stream:\n`);
  }

  #listen(): void {
    const session = this.#session;
    session.observer = this;
    if (session.link) this.#watch(session.link);
    this.#stopListening = [
      session.events.on('change', () => this.#callEnded()),
      session.events.on('failure', ({ message }) => this.note(message)),
    ];
  }

  #release(): void {
    const session = this.#session;
    this.recordApplied();
    if (session.link) {
      this.#writeUnfinished(session.link);
      session.link.parser.handler = session.link;
    }
    session.observer = undefined;
    for (const stopListening of this.#stopListening) stopListening();
  }

  /** Sees each of the host's messages just before the link does. */
  #watch(link: Link): void {
    const engine: TelnetHandler = link;
    let recordStart = 0;
    const trace = messageHandler(
      () => link.expectsRecords(),
      (message) => this.#receiving(message, recordStart),
    );
    const handlers = [trace, engine];
    link.parser.handler = {
      expectsRecords: trace.expectsRecords,
      record(bytes, start, end, truncated) {
        recordStart = bytes.byteOffset + start;
        for (const handler of handlers) handler.record(bytes, start, end, truncated);
      },
      text: (...args) => handlers.forEach((handler) => handler.text(...args)),
      negotiate: (...args) => handlers.forEach((handler) => handler.negotiate(...args)),
      subnegotiate: (...args) => handlers.forEach((handler) => handler.subnegotiate(...args)),
      command: (code) => handlers.forEach((handler) => handler.command?.(code)),
    };
  }

  #receiving(message: Message, recordStart: number): void {
    this.recordApplied();
    this.#isNewLink = false;
    this.#applying = { time: this.#now(), finish: inspectReceived(this.#session, message, recordStart, this.#secrets) };
    if (message.kind !== 'record') this.recordApplied();
  }

  #writeUnfinished({ parser }: Link): void {
    if (parser.inRecord) this.#receiving({ kind: 'unfinished', data: parser.unfinishedRecord }, 0);
  }

  #callEnded(): void {
    this.recordApplied();
    const { mode } = this.#session;
    // A terminal that was restored is in mid-session, though nothing has been negotiated here.
    if (this.#isNewLink && mode !== 'negotiating' && mode !== 'disconnected') this.#writeState();
    this.#isNewLink = false;
    if (!this.#output.isFull) return;
    this.#event('Trace rolled over');
    this.#output.startPart();
    this.#start('rolled over');
  }

  #event(text: string): void {
    this.recordApplied();
    this.#output.write(eventLine(this.#now(), text));
  }
}
