import { keyName } from '@greenroom/script';
import type { Chapter, Demo, DemoImage } from '../demo.ts';
import { layoutPopup } from '../popup-layout.ts';
import type { PopupBox } from '../popup-layout.ts';
import type { Hit, Match } from './find.ts';

/** The state that a player stores. The rest of `PlayerState` is derived from it. */
export interface BaseState {
  readonly image: DemoImage;
  /** What to paint: `image` or, while timed play types into it, that image with part of its typing. */
  readonly shown: DemoImage;
  readonly popupsOn: boolean;
  readonly journalOn: boolean;
  readonly autoDocOn: boolean;
  readonly zoom: boolean;
  /** Automatic play is 'waiting' at a `<PAUSE>`, until the viewer goes on. */
  readonly playback: 'stopped' | 'playing' | 'waiting';
  /** Divides every wait of automatic play. */
  readonly speed: number;
  /** What Find found on this image, and the other matches on it. */
  readonly hit?: Hit;
  readonly matches: readonly Match[];
  /** The message of the last command. */
  readonly message?: string;
  /** The message is that of a command which was refused. */
  readonly failed: boolean;
}

/** All that a view shows. Each change makes a new one. */
export interface PlayerState extends BaseState {
  /** The number of the image on display, from 1. */
  readonly position: number;
  readonly chapter?: Chapter;
  /** The pop-ups to draw: none while pop-up mode is off. */
  readonly popups: readonly PopupBox[];
  readonly statusLine: string;
}

function statusLine({ image, journalOn, popupsOn, autoDocOn }: BaseState, imageCount: number): string {
  const digits = (value: number): string => String(value).padStart(Math.max(4, String(imageCount).length), '0');
  const setting = (on: boolean): string => (on ? 'ON' : 'OFF');
  return [
    `Screen# ${digits(image.number)}/${digits(imageCount)}`,
    `KEY: ${image.key ? keyName(image.key) : '<OUTPUT>'}`,
    `Journal ${setting(journalOn)}`,
    `Pop-ups ${setting(popupsOn)}`,
    `autoDoc ${setting(autoDocOn)}`,
  ].join('  ');
}

/** A binary search, so that a move costs the same in a demo of any length. */
export function chapterAt({ chapters }: Demo, position: number): Chapter | undefined {
  let low = 0;
  for (let high = chapters.length; low < high;) {
    const middle = (low + high) >> 1;
    if (chapters[middle].image <= position) low = middle + 1;
    else high = middle;
  }
  return chapters[low - 1];
}

export function stateOf(demo: Demo, base: BaseState, before?: PlayerState): PlayerState {
  const { image, popupsOn } = base;
  // The same boxes, so that a screen reader does not read them out again at each message.
  const kept = before?.image === image && before.popupsOn === popupsOn ? before.popups : undefined;
  return {
    ...base,
    position: image.number,
    chapter: chapterAt(demo, image.number),
    popups: kept ?? (popupsOn ? image.popups.map((popup) => layoutPopup(popup, image.screen)) : []),
    statusLine: statusLine(base, demo.imageCount),
  };
}
