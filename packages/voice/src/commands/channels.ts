import { pause } from '@greenroom/automation';
import type { Conversation } from './conversation.ts';
import { Failure } from './failure.ts';

/** The right to one call at a time, from GETCHANNEL to RELEASECHANNEL. */
export interface Channel {
  readonly number: number;
  /** Never given out twice, so a stale one cannot reach someone else's call. */
  readonly handle: string;
  readonly released: AbortController;
  system?: string;
  /** CALLPLAY took it for itself, so it is free again once the call is over. */
  isTemporary?: boolean;
  conversation?: Conversation;
  /** The command that is using it. */
  work?: Promise<unknown>;
}

interface Waiter {
  number: number | undefined;
  served: AbortController;
  channel?: Channel;
}

const isFinished = (channel?: Channel): boolean =>
  !!channel?.isTemporary && !channel.work && !!channel.conversation?.isOver;

export class Channels {
  readonly #count: number;
  readonly #held = new Map<number, Channel>();
  readonly #waiters = new Set<Waiter>();
  #serial = 0;

  constructor(count: number) {
    this.#count = count;
  }

  /** Waits for a free channel. Requests are served in the order of their arrival. */
  async take(number: number | undefined, timeoutMs: number, stop: AbortSignal): Promise<Channel> {
    if (number && number > this.#count) {
      throw new Failure('noChannel', `There is no channel ${number}. The config has ${this.#count}.`);
    }
    const waiter: Waiter = { number, served: new AbortController() };
    this.#waiters.add(waiter);
    this.assignFreeChannels();
    await pause(timeoutMs, waiter.served.signal, stop);
    this.#waiters.delete(waiter);
    if (waiter.channel) return waiter.channel;
    throw new Failure('noChannel', number ? `Channel ${number} is not free.` : 'No channel is free.');
  }

  /** Without a handle, the only one that is held, not counting temporary ones whose call is over. */
  find(handle: string | undefined): Channel {
    const held = [...this.#held.values()].filter(({ released }) => !released.signal.aborted);
    const matches = held.filter((channel) => handle === undefined || channel.handle === handle.toUpperCase());
    const live = matches.filter((channel) => !isFinished(channel));
    const meant = live.length > 0 ? live : matches;
    if (meant.length === 1) return meant[0];
    if (handle !== undefined) throw new Failure('badHandle', 'Invalid channel handle. Use one that GETCHANNEL gave.');
    throw new Failure('badHandle', held.length ? 'Several channels are held. Give CHANNEL.' : 'No channel is held.');
  }

  /** Stops the command that is using it, and hangs up. */
  async release(channel: Channel): Promise<void> {
    channel.released.abort();
    await Promise.allSettled([channel.conversation?.hangUp(), channel.work]);
    if (this.#held.get(channel.number) === channel) this.#held.delete(channel.number);
    this.assignFreeChannels();
  }

  async releaseAll(): Promise<void> {
    this.#waiters.clear();
    await Promise.all([...this.#held.values()].map((channel) => this.release(channel)));
  }

  /** Gives free channels to the requests that wait for one. */
  assignFreeChannels(): void {
    for (const waiter of this.#waiters) {
      const numbers = waiter.number ? [waiter.number] : Array.from({ length: this.#count }, (_, index) => index + 1);
      // A temporary channel whose call is over is reused last, since its keys may not have been read yet.
      const number =
        numbers.find((each) => !this.#held.has(each)) ?? numbers.find((each) => isFinished(this.#held.get(each)));
      if (!number) continue;
      waiter.channel = { number, handle: `${number}-${++this.#serial}`, released: new AbortController() };
      this.#held.set(number, waiter.channel);
      this.#waiters.delete(waiter);
      waiter.served.abort();
    }
  }
}
