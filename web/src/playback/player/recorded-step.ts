/** What the recording does on the screen on display, to compare with what a viewer tries to do there. */
import { inputFieldAt } from '@greenroom/demo';
import type { Demo, DemoImage, PlayerState } from '@greenroom/demo';
import { textAt } from '@greenroom/tn3270';
import type { Position } from '@greenroom/tn3270';

export class RecordedStep {
  /** The input that is on display, or that comes next on this screen. */
  readonly input?: DemoImage;
  readonly #now: PlayerState;

  constructor(demo: Demo, now: PlayerState) {
    const { image, position } = now;
    this.#now = now;
    if (image.kind === 'input') this.input = image;
    else if (demo.script.groups[position]?.kind === 'input') this.input = demo.image(position + 1);
  }

  get asksForPassword(): boolean {
    const isHiddenField = this.#now.image.screen.fields.some((field) => field.display === 'hidden' && !field.protected);
    return (
      isHiddenField || [...(this.input?.typed ?? []), ...(this.input?.unplaced ?? [])].some(({ hidden }) => hidden)
    );
  }

  /** What the recording types, in capitals. */
  get texts(): string[] {
    if (!this.input) return [];
    const { screen, typed, unplaced } = this.input;
    const texts = [...typed.map((range) => textAt(screen, range, range.length)), ...unplaced.map(({ text }) => text)];
    return texts.map((text) => text.trim().toUpperCase());
  }

  /** In an input field or just before it. On a screen without fields, on a row where the recording types. */
  takesInputAt({ row, column }: Position): boolean {
    const { screen } = this.#now.image;
    if (screen.fields.length === 0) return this.input?.typed.some((range) => range.row === row) ?? false;
    return [column, Math.min(column + 1, screen.columns)].some((each) => inputFieldAt(screen, { row, column: each }));
  }

  /** Whether a pop-up on display names this PF key, as F3 or PF3. */
  popupNames(key: string): boolean {
    const name = new RegExp(`\\bP?${key.replace(/^PF/, 'F0?')}\\b`, 'i');
    return this.#now.popups.some(({ text }) => name.test(text));
  }
}
