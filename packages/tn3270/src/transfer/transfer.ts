import { Aid } from '../codes.ts';
import type { Outcome } from '../datastream/outcome.ts';
import { DEFAULT_BUFFER_SIZE } from '../datastream/transfer-port.ts';
import type { TransferPort } from '../datastream/transfer-port.ts';
import { Operator } from '../session/operator.ts';
import type { EngineSession } from '../session/session.ts';
import { DftExchange, MAX_FILE_BYTES, TOO_LARGE } from './dft-exchange.ts';
import { typeCommand } from './command.ts';
import type { TransferRequest } from './command.ts';
import { startFailureOf, newLines, screenLines } from './diagnosis.ts';

export const BUFFER_SIZES = { least: 256, most: 32768, usual: DEFAULT_BUFFER_SIZE } as const;
export const CANCELLED = 'The transfer was cancelled.';

const STALL_SECONDS = 30;
/** How long the host may take to finish, after its last message or a cancel. */
const FINISH_SECONDS = 3;
/** TRANS04 is a success in which the host split records that were too long. */
const COMPLETE = /^TRANS0[34]/;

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
  readonly #exchange: DftExchange;
  readonly #stopListening: (() => void)[];
  /** The screen's lines when the command was typed or, once the transfer has started, at the host's first request. */
  #lines: string[];
  #timer?: unknown;
  #settle!: { resolve(result: TransferResult): void; reject(error: Error): void };

  /** Types the command and sends it. Throws where that cannot be done. */
  constructor(session: EngineSession, options: TransferOptions) {
    const { bufferSize = BUFFER_SIZES.usual, direction, data = new Uint8Array() } = options;
    if (!Number.isInteger(bufferSize) || bufferSize < BUFFER_SIZES.least || bufferSize > BUFFER_SIZES.most) {
      throw new RangeError(`The buffer size is from ${BUFFER_SIZES.least} to ${BUFFER_SIZES.most} bytes.`);
    }
    if (data.length > MAX_FILE_BYTES) throw new RangeError(TOO_LARGE);
    if (session.device.transfer) throw new Error('Another transfer is under way.');
    session.calls.run(() => typeCommand(session, options));

    this.bufferSize = bufferSize;
    this.#session = session;
    this.#options = options;
    this.#exchange = new DftExchange(bufferSize, direction === 'send' ? data : undefined);
    this.#lines = screenLines(session);
    this.done = new Promise((resolve, reject) => (this.#settle = { resolve, reject }));
    const { link, events } = session;
    this.#stopListening = [
      events.on('output', () => this.#hostWrote()),
      events.on('change', () => {
        if (session.link !== link || session.mode !== '3270') this.#end(this.#sessionLost());
      }),
    ];
    session.device.transfer = this;
    this.#restartTimer();
    session.calls.run(() => {
      if (new Operator(session).press('Enter') !== 'ok') this.#end('The keyboard refused Enter. Press Reset.');
    });
  }

  /** Cancels the transfer by refusing the host's next request. */
  cancel(): void {
    if (this.#session.device.transfer !== this || this.#exchange.message !== undefined) return;
    this.#exchange.fault ??= CANCELLED;
    this.#restartTimer();
  }

  answer(request: Uint8Array, outcome: Outcome): number[] | undefined {
    const { device, keyboard } = this.#session;
    // Hosts free the keyboard with each request, but a key in mid-transfer would be taken for the answer.
    outcome.restoreKeyboard = false;
    keyboard.lock.keySent();
    if (!this.#exchange.started) this.#lines = screenLines(this.#session);
    const reply = this.#exchange.answer(request);
    if (reply) {
      this.lastReply = reply;
      device.aid = Aid.structuredField;
      this.#restartTimer();
      this.#options.onProgress?.(this.#exchange.count);
    }
    return reply;
  }

  #hostWrote(): void {
    const { started, message } = this.#exchange;
    if (message !== undefined && !this.#session.keyboard.lock.reason) return this.#end();
    const reason = !started && startFailureOf(this.#session, this.#lines);
    if (reason) this.#giveUp(reason);
  }

  #restartTimer(): void {
    const { message, fault } = this.#exchange;
    const seconds = message !== undefined || fault ? FINISH_SECONDS : STALL_SECONDS;
    const { timers } = this.#options;
    timers.clearTimeout(this.#timer);
    this.#timer = timers.setTimeout(() => this.#giveUp(this.#stalled()), seconds * 1000);
  }

  #stalled(): string {
    const { started, count } = this.#exchange;
    const cause = started
      ? `The transfer stalled after ${count} bytes: the host asked for nothing in ${STALL_SECONDS} seconds.`
      : `The host did not start IND$FILE within ${STALL_SECONDS} seconds. It must be at a command prompt.`;
    const words = newLines(this.#lines, screenLines(this.#session)).slice(0, 3).join(' / ').replace(/ +/g, ' ');
    return words ? `${cause} It shows: ${words}` : cause;
  }

  #sessionLost(): string {
    const cause = `The session ended after ${this.#exchange.count} bytes of the transfer.`;
    return this.bufferSize > BUFFER_SIZES.usual ? `${cause} Try a buffer size of ${BUFFER_SIZES.usual}.` : cause;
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
    const { device } = this.#session;
    if (device.transfer !== this) return;
    device.transfer = undefined;
    if (device.aid === Aid.structuredField) device.aid = Aid.none;
    this.#options.timers.clearTimeout(this.#timer);
    for (const stop of this.#stopListening) stop();

    const { message, fault, count, received, refused } = this.#exchange;
    if (message !== undefined && COMPLETE.test(message) && !refused) {
      this.#settle.resolve({ bytes: count, data: received, warning: /^TRANS03/.test(message) ? undefined : message });
    } else {
      this.#settle.reject(new Error(fault ?? (message === undefined ? reason : `The host says: ${message}`)));
    }
  }
}
