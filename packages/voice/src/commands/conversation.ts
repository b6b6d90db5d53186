import { pause } from '@greenroom/automation';
import type { Timings } from '../config/config.ts';
import type { Call } from '../line.ts';
import { MAX_DIGITS } from './parse.ts';
import type { Collecting } from './parse.ts';

/** An answered call with its digit buffer, which can still be read after the far end has hung up. */
export class Conversation {
  readonly #call: Call;
  readonly #over = new AbortController();
  readonly #keys: string[] = [];
  /** Aborted, and replaced, at each key. */
  #nextKey = new AbortController();
  /** People end a number with # even when it is complete. That key must not answer the next question. */
  #lateEndKey = { keys: '', until: 0 };

  constructor(call: Call, onEnd: () => void) {
    this.#call = call;
    call.onKey((key) => this.#receive(key));
    void call.ended.then(() => this.hangUp()).then(onEnd);
  }

  get isOver(): boolean {
    return this.#over.signal.aborted;
  }

  get waitingKeys(): number {
    return this.#keys.length;
  }

  hangUp(): Promise<void> {
    this.#over.abort();
    return this.#call.hangUp();
  }

  /** Sends the tones that follow the number, and waits before the message starts. */
  async sendTonesAndWait(tones: string, { answerMs, pauseMs, toneMs, toneGapMs }: Timings): Promise<void> {
    for (const key of tones) {
      if (this.isOver) return;
      if (key !== ',') await this.#call.sendTone(key, toneMs);
      await pause(key === ',' ? pauseMs : toneGapMs, this.#over.signal);
    }
    await pause(answerMs, this.#over.signal);
  }

  async play(samples: Int16Array, interrupt: boolean): Promise<'end' | 'key' | 'hangup'> {
    if (this.isOver) return 'hangup';
    const { signal } = interrupt ? this.#nextKey : new AbortController();
    const ended = this.#call.ended.then(() => this.#over.abort());
    await Promise.race([ended, this.#call.play(samples, signal)]);
    return signal.aborted ? 'key' : this.isOver ? 'hangup' : 'end';
  }

  /** `endedEarly` says that the call ended before anything was keyed. */
  async collect({ count, delayMs, endKeys }: Collecting): Promise<{ digits: string; endedEarly: boolean }> {
    let digits = '';
    while (digits.length < count) {
      if (this.#keys.length === 0) await pause(delayMs, this.#nextKey.signal, this.#over.signal);
      const key = this.#keys.shift();
      if (key === undefined || endKeys.includes(key)) return { digits, endedEarly: !key && !digits && this.isOver };
      digits += key;
    }
    if (count > 1 && this.#keys.length === 0) this.#lateEndKey = { keys: endKeys, until: performance.now() + delayMs };
    else if (count > 1 && endKeys.includes(this.#keys[0])) this.#keys.shift();
    return { digits, endedEarly: false };
  }

  #receive(key: string): void {
    const isLateEndKey = this.#lateEndKey.keys.includes(key) && performance.now() < this.#lateEndKey.until;
    this.#lateEndKey.until = 0;
    if (isLateEndKey) return;
    if (this.#keys.length < MAX_DIGITS) this.#keys.push(key);
    this.#nextKey.abort();
    this.#nextKey = new AbortController();
  }
}
