import type { DemoImage } from '../demo.ts';
import { keystrokesOf } from './typing.ts';

/** The think-time options of Demonstration Setup. */
export interface ThinkTime {
  /** 1 is interactive, 2 full speed, 3 as recorded and 4 the `time` below. */
  readonly option: 1 | 2 | 3 | 4;
  /** In milliseconds. It also stands in for a time that the script does not hold. */
  readonly time: number;
  /** Scales the think time under options 3 and 4. */
  readonly percent: number;
}

export const DEFAULT_THINK_TIME: ThinkTime = { option: 1, time: 1500, percent: 100 };

/** Auto gives each image the same number of milliseconds. */
export type Pace = ThinkTime | { readonly every: number };

/** How long an image stays, in milliseconds. */
export interface DisplayTime {
  readonly typing: number;
  readonly afterTyping: number;
}

export interface Timers {
  /** Calls back later, never at once. Returns the function that cancels the call. */
  after(milliseconds: number, callback: () => void): () => void;
}

/** setTimeout fires at once for a longer delay. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const SYSTEM_TIMERS: Timers = {
  after(milliseconds, callback) {
    const timeout = setTimeout(callback, Math.min(milliseconds, LONGEST_TIMEOUT));
    return () => clearTimeout(timeout);
  },
};

const KEYSTROKE = 80;
/** From the last character to the key. Without it a quick host would leave no time to see what was typed. */
const BEFORE_KEY = 500;
/** The pace for a viewer who just presses Play: no flashes and no long silences. */
const WATCHING = { shortest: 1200, longest: 4000, perCharacterRead: 55 };

const typingTime = (image: DemoImage, most = Infinity): number =>
  Math.min(keystrokesOf(image).length * KEYSTROKE, most);

/** In milliseconds, under options 3 and 4. */
export const thinkTimeOf = (input: { readonly thinkTime?: number }, { option, time, percent }: ThinkTime): number =>
  ((option === 3 ? (input.thinkTime ?? time) : time) * percent) / 100;

/** A think time covers reading the screen, typing and reaching for the key. */
function splitThinkTime(input: DemoImage, pace: ThinkTime): DisplayTime & { reading: number } {
  const think = thinkTimeOf(input, pace);
  const typing = typingTime(input, think / 2);
  const afterTyping = Math.min(BEFORE_KEY, think / 4);
  return { reading: think - typing - afterTyping, typing, afterTyping };
}

function timedDisplay(image: DemoImage, next: DemoImage | undefined, pace: ThinkTime): DisplayTime {
  const own = image.kind === 'input' ? splitThinkTime(image, pace) : { typing: 0, afterTyping: 0 };
  let wait = 0;
  if (next?.kind === 'input') wait = splitThinkTime(next, pace).reading;
  else if (next) wait = next.responseTime ?? (image.kind === 'output' ? (pace.time * pace.percent) / 100 : 0);
  return { typing: own.typing, afterTyping: own.afterTyping + wait };
}

function watchingDisplay(image: DemoImage, next: DemoImage | undefined, popupsOn: boolean): DisplayTime {
  const { shortest, longest, perCharacterRead } = WATCHING;
  const recorded = Math.min(Math.max(next?.thinkTime ?? next?.responseTime ?? 0, shortest), longest);
  const toRead = popupsOn ? image.popups.flatMap((popup) => popup.lines).join(' ').length : 0;
  return { typing: typingTime(image, longest), afterTyping: Math.max(recorded, shortest + toRead * perCharacterRead) };
}

export function displayTimeOf(
  image: DemoImage,
  next: DemoImage | undefined,
  pace: Pace,
  popupsOn: boolean,
): DisplayTime {
  if ('every' in pace) {
    const typing = typingTime(image, pace.every / 2);
    return { typing, afterTyping: pace.every - typing };
  }
  if (pace.option === 1) return watchingDisplay(image, next, popupsOn);
  return pace.option === 2 ? { typing: 0, afterTyping: 0 } : timedDisplay(image, next, pace);
}
