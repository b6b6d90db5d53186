import type { Demo, DemoImage } from '../demo.ts';
import { displayTimeOf } from './timing.ts';
import type { Pace, Timers } from './timing.ts';
import { beforeKeystroke, keystrokesOf } from './typing.ts';

/** What automatic play needs of its player. */
export interface AutoplayTarget {
  readonly demo: Demo;
  readonly timers: Timers;
  settings(): { speed: number; popupsOn: boolean; animateTyping: boolean };
  /** `shown` is `image`, or that image with part of its typing. */
  show(image: DemoImage, shown: DemoImage): void;
  halt(reason: 'pause' | 'end'): void;
}

/** A shorter keystroke would not be painted. */
const FRAME = 16;

/** Moves through the images on timers. It schedules before it shows, so that a listener can cancel it. */
export class Autoplay {
  readonly #pace: Pace;
  readonly #target: AutoplayTarget;
  #cancel?: () => void;

  constructor(target: AutoplayTarget, pace: Pace) {
    this.#target = target;
    this.#pace = pace;
  }

  cancel(): void {
    this.#cancel?.();
  }

  /** Continues from the image on display, and ignores its pause. */
  leave(image: DemoImage): void {
    const next = this.#after(image);
    const { afterTyping } = displayTimeOf(image, next, this.#pace, this.#target.settings().popupsOn);
    this.#wait(afterTyping, () => (next ? this.enter(next) : this.#target.halt('end')));
  }

  enter(image: DemoImage): void {
    const { popupsOn, animateTyping, speed } = this.#target.settings();
    const next = this.#after(image);
    const { typing, afterTyping } = displayTimeOf(image, next, this.#pace, popupsOn);
    const keystrokes = animateTyping ? keystrokesOf(image) : [];
    const frames = Math.min(keystrokes.length, Math.floor(typing / speed / FRAME));

    const showFrame = (frame: number): void => {
      if (frame < frames) {
        this.#wait(typing / frames, () => showFrame(frame + 1));
        const keystroke = keystrokes[Math.floor((frame * keystrokes.length) / frames)];
        return this.#target.show(image, beforeKeystroke(image, keystroke));
      }
      if (!next) this.#wait(0, () => this.#target.halt('end'));
      else if (image.pause) this.#wait(0, () => this.#target.halt('pause'));
      else this.#wait(afterTyping + (frames > 0 ? 0 : typing), () => this.enter(next));
      this.#target.show(image, image);
    };
    showFrame(0);
  }

  #after({ number }: DemoImage): DemoImage | undefined {
    const { demo } = this.#target;
    return number < demo.imageCount ? demo.image(number + 1) : undefined;
  }

  #wait(milliseconds: number, then: () => void): void {
    this.cancel();
    this.#cancel = this.#target.timers.after(milliseconds / this.#target.settings().speed, then);
  }
}
