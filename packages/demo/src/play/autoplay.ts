import type { Demo, DemoImage } from '../demo.ts';
import { stayOn } from './timing.ts';
import type { Pace, Timers } from './timing.ts';
import { beforeKeystroke, keystrokesOf } from './typing.ts';

/** What automatic play needs of its player. */
export interface Stage {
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
  readonly #stage: Stage;
  #cancel?: () => void;

  constructor(stage: Stage, pace: Pace) {
    this.#stage = stage;
    this.#pace = pace;
  }

  cancel(): void {
    this.#cancel?.();
  }

  /** Goes on from an image that is on display, without heeding its pause. */
  leave(image: DemoImage): void {
    const next = this.#after(image);
    const { afterTyping } = stayOn(image, next, this.#pace, this.#stage.settings().popupsOn);
    this.#wait(afterTyping, () => (next ? this.enter(next) : this.#stage.halt('end')));
  }

  enter(image: DemoImage): void {
    const { popupsOn, animateTyping, speed } = this.#stage.settings();
    const next = this.#after(image);
    const { typing, afterTyping } = stayOn(image, next, this.#pace, popupsOn);
    const keystrokes = animateTyping ? keystrokesOf(image) : [];
    const frames = Math.min(keystrokes.length, Math.floor(typing / speed / FRAME));

    const showFrame = (frame: number): void => {
      if (frame < frames) {
        this.#wait(typing / frames, () => showFrame(frame + 1));
        const keystroke = keystrokes[Math.floor((frame * keystrokes.length) / frames)];
        return this.#stage.show(image, beforeKeystroke(image, keystroke));
      }
      if (!next) this.#wait(0, () => this.#stage.halt('end'));
      else if (image.pause) this.#wait(0, () => this.#stage.halt('pause'));
      else this.#wait(afterTyping + (frames > 0 ? 0 : typing), () => this.enter(next));
      this.#stage.show(image, image);
    };
    showFrame(0);
  }

  #after({ number }: DemoImage): DemoImage | undefined {
    const { demo } = this.#stage;
    return number < demo.imageCount ? demo.image(number + 1) : undefined;
  }

  #wait(milliseconds: number, then: () => void): void {
    this.cancel();
    this.#cancel = this.#stage.timers.after(milliseconds / this.#stage.settings().speed, then);
  }
}
