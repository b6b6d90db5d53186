import { Practice } from '@greenroom/demo';
import type { Demo, PracticeState } from '@greenroom/demo';
import { explainRefusal } from '@greenroom/tn3270';
import type { Key, KeyResult, Position, ScreenImage } from '@greenroom/tn3270';
import type { KeyTarget } from '../../input/keyboard/keyboard.ts';
import { paste } from '../../input/paste/paste.ts';

function remarkFor(result: KeyResult): string | undefined {
  if (result === 'ok' || result === 'locked') return undefined;
  return `${explainRefusal(result)}.${result === 'protected' ? ' Tab goes to the next field.' : ''}`;
}

/** One attempt at practising a demo, as reactive state. */
export class PracticeAttempt implements KeyTarget {
  state: PracticeState;
  /** Why the last keystroke was refused. */
  remark = $state<string>();
  /** A key held down would count as many wrong tries. */
  readonly takesRepeats = false;
  readonly #practice: Practice;

  constructor(demo: Demo, start: number) {
    this.#practice = new Practice(demo, { start });
    this.state = $state.raw(this.#practice.state);
  }

  get image(): ScreenImage {
    return this.state.screen;
  }

  press(key: Key): void {
    this.#show(this.#practice.press(key));
  }

  type(text: string): void {
    this.#show(this.#practice.type(text));
  }

  paste(text: string, html?: string): void {
    const practice = this.#practice;
    const lost = paste(
      {
        image: () => practice.state.screen,
        type: (characters) => practice.type(characters),
        press: (key) => practice.press(key),
        moveCursor: (position) => practice.moveCursor(position),
      },
      text,
      { html },
    );
    this.#show('ok');
    this.remark = lost;
  }

  point(position: Position, byTouch: boolean): void {
    this.#show(byTouch ? this.#practice.tap(position) : this.#practice.moveCursor(position));
  }

  hint(): void {
    this.#practice.hint();
    this.#show('ok');
  }

  showMe(): void {
    this.#practice.showMe();
    this.#show('ok');
  }

  #show(result: KeyResult): void {
    this.remark = remarkFor(result);
    this.state = this.#practice.state;
  }
}
