import { counted } from '@greenroom/script/counted';
import type { Demo } from '../demo.ts';
import { search } from './find.ts';
import type { Hit, Query } from './find.ts';
import type { Timers } from './timing.ts';
import { cite, CommandError } from './words.ts';

export interface FindOutcome {
  readonly hit?: Hit;
  readonly message: string;
}

interface Place {
  readonly position: number;
  readonly hit?: Hit;
  readonly popupsOn: boolean;
}

/** FIND and RFIND: remembers the last query, and builds the result message. */
export class Finder {
  readonly #demo: Demo;
  readonly #timers: Timers;
  #last?: Query;
  /** Where the last search ran into an end of the demo. As in ISPF, RFIND then starts from the other end. */
  #missedAt?: number;
  #running?: object;

  constructor(demo: Demo, timers: Timers) {
    this.#demo = demo;
    this.#timers = timers;
  }

  cancel(): void {
    this.#running = undefined;
  }

  /** The query of RFIND. */
  again(position: number): Query {
    if (!this.#last) throw new CommandError('There is nothing to repeat. Start with FIND text.');
    const backward = this.#last.direction === 'PREV' || this.#last.direction === 'LAST';
    if (this.#missedAt === position) return { ...this.#last, direction: backward ? 'LAST' : 'FIRST' };
    return { ...this.#last, direction: backward ? 'PREV' : 'NEXT' };
  }

  /** Resolves to undefined if it was cancelled. `onSlow` is called once if the search takes a while. */
  async find(query: Query, { position, hit, popupsOn }: Place, onSlow: () => void): Promise<FindOutcome | undefined> {
    const thisSearch = (this.#running = {});
    let breaks = 0;
    const shouldContinue = (): boolean => {
      if (this.#running === thisSearch && ++breaks === 10) onSlow();
      return this.#running === thisSearch;
    };
    // Other text may well be found at the place of the last hit.
    const sameText = query.text.toUpperCase() === this.#last?.text.toUpperCase();
    this.#last = query;
    const current = sameText ? hit : undefined;
    const found = await search(this.#demo, query, {
      position,
      current,
      popupsOn,
      timers: this.#timers,
      shouldContinue,
    });
    if (this.#running !== thisSearch) return undefined;
    this.#running = undefined;
    this.#missedAt = found?.hit ? undefined : position;
    const text = cite(query.text);
    if (found?.total) {
      const { hits, images } = found.total;
      return { hit: found.hit, message: `Found ${text} ${counted(hits, 'time')} on ${counted(images, 'screen')}.` };
    }
    if (found?.hit) {
      const { image, row, column, popup } = found.hit;
      const place = popup === undefined ? `row ${row}, column ${column}` : 'in a pop-up';
      return { hit: found.hit, message: `Found ${text} on screen ${image}, ${place}.` };
    }
    if (found?.inHiddenPopup) return { message: `${text} is not found, except in a pop-up. POP shows the pop-ups.` };
    if (query.direction === 'NEXT') return { message: `${text} is not found after here. RFIND starts at the top.` };
    if (query.direction === 'PREV') return { message: `${text} is not found before here. RFIND starts at the end.` };
    return { message: `${text} is not found on any screen.` };
  }
}
