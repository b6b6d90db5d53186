import { keyName } from '@greenroom/script';
import type { Chapter, Demo, DemoImage } from './demo.ts';
import { layoutPopup } from './popup-layout.ts';
import type { PopupBox } from './popup-layout.ts';

export interface PlayerOptions {
  /** The image to begin at, from 1. */
  start?: number;
  /** Whether to begin in pop-up mode. True by default. */
  popups?: boolean;
}

/** All that a view shows. Each change makes a new one. */
export interface PlayerState {
  /** The number of the image on display, from 1. */
  readonly position: number;
  readonly image: DemoImage;
  readonly chapter?: Chapter;
  readonly popupsOn: boolean;
  /** The pop-ups to draw: none while pop-up mode is off. */
  readonly popups: readonly PopupBox[];
  readonly statusLine: string;
  /** Why the last command did less than was asked. */
  readonly message?: string;
}

export type ChangeListener = (state: PlayerState) => void;

function statusLine({ number, key }: DemoImage, imageCount: number, popupsOn: boolean): string {
  const digits = (value: number): string => String(value).padStart(Math.max(4, String(imageCount).length), '0');
  return [
    `Screen# ${digits(number)}/${digits(imageCount)}`,
    `KEY: ${key ? keyName(key) : '<OUTPUT>'}`,
    'Journal OFF',
    `Pop-ups ${popupsOn ? 'ON' : 'OFF'}`,
    'autoDoc OFF',
  ].join('  ');
}

/** A viewer's place in a demo. */
export class Player {
  readonly demo: Demo;
  readonly #listeners = new Set<ChangeListener>();
  #state: PlayerState;

  constructor(demo: Demo, { start = 1, popups = true }: PlayerOptions = {}) {
    this.demo = demo;
    this.#state = this.#stateAt(start, popups);
  }

  get state(): PlayerState {
    return this.#state;
  }

  next(count = 1): void {
    this.locate(this.#state.position + count);
  }

  previous(count = 1): void {
    this.locate(this.#state.position - count);
  }

  /** A number past either end goes to that end, with a message. */
  locate(number: number): void {
    this.#change(this.#stateAt(number, this.#state.popupsOn));
  }

  /** Without an argument, switches pop-up mode to its other setting. */
  togglePopups(on = !this.#state.popupsOn): void {
    this.#change(this.#stateAt(this.#state.position, on));
  }

  /** Returns a function that removes the listener. */
  on(_event: 'change', listener: ChangeListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #stateAt(wanted: number, popupsOn: boolean): PlayerState {
    const { imageCount, chapters } = this.demo;
    const position = Math.min(Math.max(Math.trunc(wanted) || 1, 1), imageCount);
    const image = this.demo.image(position);
    let message: string | undefined;
    if (wanted < 1) message = 'This is the first screen of the demo.';
    if (wanted > imageCount) message = 'This is the last screen of the demo.';
    return {
      position,
      image,
      chapter: chapters.findLast((chapter) => chapter.image <= position),
      popupsOn,
      popups: popupsOn ? image.popups.map((popup) => layoutPopup(popup, image.screen)) : [],
      statusLine: statusLine(image, imageCount, popupsOn),
      message,
    };
  }

  #change(state: PlayerState): void {
    this.#state = state;
    const failures: unknown[] = [];
    for (const listener of [...this.#listeners]) {
      try {
        listener(this.#state);
      } catch (error) {
        failures.push(error);
      }
    }
    // Thrown last, so that one listener's fault does not leave the other views behind.
    if (failures.length > 0) throw failures[0];
  }
}
