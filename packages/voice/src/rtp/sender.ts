import { randomInt } from 'node:crypto';
import { SAMPLE_RATE } from '../line.ts';
import { encodeG711 } from './g711.ts';
import type { Codec } from './g711.ts';
import { LONGEST_EVENT, writeKeyEvent } from './key-events.ts';
import { writePacket } from './packet.ts';

export const FRAME_MS = 20;
const FRAME_SAMPLES = (SAMPLE_RATE * FRAME_MS) / 1000;
/** After a longer stall, catching up in one burst would overflow the far end's jitter buffer. */
const LONGEST_CATCH_UP_MS = 100;
/** A telephone needs a moment after the answer to open its audio, and would clip the first word. */
const LEAD_IN_FRAMES = 10;
const END_PACKETS = 3;
const SILENCE = new Int16Array(FRAME_SAMPLES);

/** What the far end asked for. */
export interface Format {
  codec: Codec;
  audioType: number;
  /** The payload type of key presses, if it takes them. */
  eventType?: number;
  held: boolean;
}

/** Each step sends the packet of one frame. */
type Frames = Iterator<void, void>;

/**
 * Sends a packet every 20 ms: a sound, a key, or else silence, so that firewalls and the PBX's media timer do not end
 * the call.
 */
export class RtpSender {
  /** On hold nothing is sent, and a sound waits where it is. */
  format: Format;
  readonly #transmit: (packet: Buffer) => void;
  readonly #jobs = new Map<Frames, () => void>();
  readonly #source = randomInt(2 ** 32);
  #sequence = randomInt(2 ** 16);
  #timestamp = randomInt(2 ** 32);
  #afterGap = true;
  #due = performance.now();
  #timer?: NodeJS.Timeout;
  #stopped = false;

  constructor(format: Format, transmit: (packet: Buffer) => void) {
    this.format = format;
    this.#transmit = transmit;
    void this.play(new Int16Array(LEAD_IN_FRAMES * FRAME_SAMPLES));
    this.#tick();
  }

  play(samples: Int16Array, signal?: AbortSignal): Promise<void> {
    return this.#enqueue(this.#soundFrames(samples), signal);
  }

  async press(key: string, durationMs: number): Promise<void> {
    const { eventType } = this.format;
    if (eventType === undefined) throw new Error('The far end takes no tones. Turn on RFC 4733 key events at the PBX.');
    await this.#enqueue(this.#keyFrames(key, durationMs, eventType));
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    for (const finish of this.#jobs.values()) finish();
  }

  #enqueue(frames: Frames, signal?: AbortSignal): Promise<void> {
    if (this.#stopped || signal?.aborted) return Promise.resolve();
    return new Promise((resolve) => {
      const finish = (): void => {
        this.#jobs.delete(frames);
        signal?.removeEventListener('abort', finish);
        resolve();
      };
      this.#jobs.set(frames, finish);
      signal?.addEventListener('abort', finish);
    });
  }

  /** Each frame is due by the clock, so that late timers do not add up. */
  #tick(): void {
    const now = performance.now();
    if (now - this.#due > LONGEST_CATCH_UP_MS) {
      const missed = Math.floor((now - this.#due) / FRAME_MS);
      this.#due += missed * FRAME_MS;
      this.#timestamp += missed * FRAME_SAMPLES;
      this.#afterGap = true;
    }
    for (; this.#due <= now; this.#due += FRAME_MS) {
      if (this.format.held) this.#afterGap = true;
      else this.#sendFrame();
      this.#timestamp += FRAME_SAMPLES;
    }
    this.#timer = setTimeout(() => this.#tick(), Math.ceil(this.#due - now));
  }

  #sendFrame(): void {
    for (const [frames, finish] of this.#jobs) {
      if (!frames.next().done) return;
      finish();
    }
    this.#sendAudio(SILENCE);
  }

  *#soundFrames(samples: Int16Array): Frames {
    for (let start = 0; start < samples.length; start += FRAME_SAMPLES) {
      const frame = new Int16Array(FRAME_SAMPLES);
      frame.set(samples.subarray(start, start + FRAME_SAMPLES));
      yield this.#sendAudio(frame);
    }
  }

  /** Every packet of a press has the timestamp of its start and its length so far. The last is repeated, in case of loss. */
  *#keyFrames(key: string, durationMs: number, eventType: number): Frames {
    const start = this.#timestamp;
    const frames = Math.min(Math.max(Math.ceil(durationMs / FRAME_MS), 2), Math.floor(LONGEST_EVENT / FRAME_SAMPLES));
    for (let frame = 1; frame < frames + END_PACKETS; frame++) {
      const event = writeKeyEvent(key, Math.min(frame, frames) * FRAME_SAMPLES, frame >= frames);
      yield this.#send(eventType, event, start, frame === 1);
    }
  }

  #sendAudio(frame: Int16Array): void {
    this.#send(this.format.audioType, encodeG711(this.format.codec, frame), this.#timestamp, this.#afterGap);
    this.#afterGap = false;
  }

  #send(payloadType: number, payload: Uint8Array, timestamp: number, marker: boolean): void {
    const sequence = this.#sequence++;
    this.#transmit(writePacket({ marker, payloadType, sequence, timestamp, source: this.#source, payload }));
  }
}
