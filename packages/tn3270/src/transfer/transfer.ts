import { Aid } from '../codes.ts';
import type { Outcome } from '../datastream/outcome.ts';
import { DEFAULT_BUFFER_SIZE } from '../datastream/transfer-port.ts';
import type { TransferPort, TransferStage } from '../datastream/transfer-port.ts';
import { Operator } from '../session/operator.ts';
import type { EngineSession } from '../session/session.ts';
import { abortLateFrames } from './abandoned.ts';
import { CutExchange } from './cut-exchange.ts';
import { DftExchange } from './dft-exchange.ts';
import { typeCommand } from './command.ts';
import type { TransferRequest } from './command.ts';
import { startFailureOf, newLines, screenLines } from './diagnosis.ts';
import { MAX_FILE_BYTES, Progress, TOO_LARGE } from './progress.ts';

export const BUFFER_SIZES = { least: 256, most: 32768, usual: DEFAULT_BUFFER_SIZE } as const;
export const CANCELLED = 'The transfer was cancelled.';

const STALL_SECONDS = 30;
/** How long the host may take to finish, after its last message or a cancel. */
const FINISH_SECONDS = 3;

export interface TransferOptions extends TransferRequest {
  /** What to send, as it goes over the wire. */
  readonly data?: Uint8Array;
  readonly bufferSize?: number;
  /** The engine has no timers of its own. Pass `globalThis`. */
  readonly timers: {
    setTimeout(callback: () => void, milliseconds: number): unknown;
    clearTimeout(timer: unknown): void;
  };
  onProgress?(bytes: number): void;
}

export interface TransferResult {
  readonly bytes: number;
  readonly mode: 'DFT' | 'CUT';
  /** Empty after sending. */
  readonly data: Uint8Array<ArrayBuffer>;
  /** The host's message, where it is more than "complete". */
  readonly warning?: string;
}

/** One run of IND$FILE, from typing its command to giving the keyboard back. */
export class Transfer implements TransferPort {
  /** Fails with an Error whose message is a plain sentence for the user. */
  readonly done: Promise<TransferResult>;
  readonly bufferSize: number;
  lastReply: number[] = [];
  readonly #session: EngineSession;
  readonly #options: TransferOptions;
  readonly #progress: Progress;
  readonly #dft: DftExchange;
  readonly #cut: CutExchange;
  readonly #stopListening: (() => void)[];
  /** The screen's lines when the command was typed or, once the transfer has started, at the host's first request. */
  #lines: string[];
  #timer?: unknown;
  #isInterrupted = false;
  #settle!: { resolve(result: TransferResult): void; reject(error: Error): void };

  /** Types the command and sends it. Throws where that cannot be done. */
  constructor(session: EngineSession, options: TransferOptions) {
    const { bufferSize = BUFFER_SIZES.usual, direction, data = new Uint8Array() } = options;
    if (!Number.isInteger(bufferSize) || bufferSize < BUFFER_SIZES.least || bufferSize > BUFFER_SIZES.most) {
      throw new RangeError(`The buffer size is from ${BUFFER_SIZES.least} to ${BUFFER_SIZES.most} bytes.`);
    }
    if (data.length > MAX_FILE_BYTES) throw new RangeError(TOO_LARGE);
    if (session.device.transfer instanceof Transfer) throw new Error('Another transfer is under way.');
    session.calls.run(() => typeCommand(session, options));

    this.bufferSize = bufferSize;
    this.#session = session;
    this.#options = options;
    this.#progress = new Progress(direction === 'send' ? data : undefined);
    this.#dft = new DftExchange(this.#progress, bufferSize);
    this.#cut = new CutExchange(this.#progress, session.device);
    this.#lines = screenLines(session);
    this.done = new Promise((resolve, reject) => (this.#settle = { resolve, reject }));
    const { link, events } = session;
    this.#stopListening = [
      events.on('output', () => this.#hostWrote()),
      events.on('change', () => {
        if (session.link !== link || session.mode !== '3270') this.#end(this.#sessionLost());
        else if (session.delivery.isInterrupted !== this.#isInterrupted) this.#restartTimer();
      }),
    ];
    session.device.transfer = this;
    this.#restartTimer();
    session.calls.run(() => {
      if (new Operator(session).press('Enter') !== 'ok') this.#end('The keyboard refused Enter. Press Reset.');
    });
  }

  get stage(): TransferStage {
    return this.#progress.mode ?? 'starting';
  }

  /** Cancels the transfer by refusing the host's next request. */
  cancel(): void {
    if (this.#session.device.transfer !== this || this.#progress.ending) return;
    this.#progress.fault ??= CANCELLED;
    this.#restartTimer();
  }

  answer(request: Uint8Array, outcome: Outcome): number[] | undefined {
    // Hosts free the keyboard with each request, by a write that holds nothing else.
    outcome.restoreKeyboard = outcome.wrote = false;
    if (!this.#progress.mode) this.#lines = screenLines(this.#session);
    const reply = this.#dft.answer(request);
    if (reply) {
      this.lastReply = reply;
      this.#session.device.aid = Aid.structuredField;
    }
    this.#hostAsked();
    return reply;
  }

  takeFrame(bytes: Uint8Array, start: number, end: number): Outcome | undefined {
    const isFirst = !this.#progress.mode;
    const outcome = this.#cut.take(bytes, start, end);
    if (outcome && isFirst) this.#lines = screenLines(this.#session);
    if (outcome) this.#hostAsked();
    return outcome;
  }

  #hostAsked(): void {
    const { lock } = this.#session.keyboard;
    lock.keySent();
    lock.waitsForTransfer = !this.#progress.ending;
    this.#restartTimer();
    this.#options.onProgress?.(this.#progress.count);
  }

  #hostWrote(): void {
    const { mode, ending } = this.#progress;
    const { lock } = this.#session.keyboard;
    // A message in mid-transfer may hold the screen until the operator presses a key.
    lock.waitsForTransfer = false;
    if (ending && !lock.reason) return this.#end();
    const reason = !mode && startFailureOf(this.#session, this.#lines);
    if (reason) this.#giveUp(reason);
  }

  /** While the link is interrupted the host cannot be heard, so no time is counted against it. */
  #restartTimer(): void {
    const { ending, fault } = this.#progress;
    const { timers } = this.#options;
    timers.clearTimeout(this.#timer);
    this.#isInterrupted = this.#session.delivery.isInterrupted;
    if (this.#isInterrupted) return;
    const seconds = ending || fault ? FINISH_SECONDS : STALL_SECONDS;
    this.#timer = timers.setTimeout(() => this.#timedOut(), seconds * 1000);
  }

  #timedOut(): void {
    this.#giveUp(this.#stalled());
    if (!this.#progress.ending) abortLateFrames(this.#session, this.stage);
  }

  #stalled(): string {
    const { mode, count } = this.#progress;
    const cause = mode
      ? `The transfer stalled after ${count} bytes: the host asked for nothing in ${STALL_SECONDS} seconds.`
      : `The host did not start IND$FILE within ${STALL_SECONDS} seconds. It must be at a command prompt.`;
    const words = newLines(this.#lines, screenLines(this.#session)).slice(0, 3).join(' / ').replace(/ +/g, ' ');
    return words ? `${cause} It shows: ${words}` : cause;
  }

  #sessionLost(): string {
    const { mode, count } = this.#progress;
    const cause = `The session ended after ${count} bytes of the transfer.`;
    const isLarge = mode !== 'CUT' && this.bufferSize > BUFFER_SIZES.usual;
    return isLarge ? `${cause} Try a buffer size of ${BUFFER_SIZES.usual}.` : cause;
  }

  #giveUp(reason: string): void {
    const { calls, keyboard } = this.#session;
    calls.run(() => {
      keyboard.dropTypeAhead();
      keyboard.restore();
      this.#end(reason);
    });
  }

  /** If the host has sent its final message, that decides the result, and `reason` is ignored. */
  #end(reason?: string): void {
    const { device, keyboard } = this.#session;
    if (device.transfer !== this) return;
    device.transfer = undefined;
    keyboard.lock.waitsForTransfer = false;
    if (device.aid === Aid.structuredField) device.aid = Aid.none;
    this.#options.timers.clearTimeout(this.#timer);
    for (const stop of this.#stopListening) stop();

    const { ending, fault, count, received, refused, outgoing, mode } = this.#progress;
    if (!ending?.isComplete || refused) {
      const hostSays = ending && (ending.message ? `The host says: ${ending.message}` : 'The host ended the transfer.');
      this.#settle.reject(new Error(fault ?? hostSays ?? reason));
    } else if (outgoing && count < outgoing.length) {
      this.#settle.reject(new Error(`The host took only ${count} of the ${outgoing.length} bytes.`));
    } else {
      const warning = /^(TRANS03|$)/.test(ending.message) ? undefined : ending.message;
      this.#settle.resolve({ bytes: count, mode: mode!, data: received, warning });
    }
  }
}
