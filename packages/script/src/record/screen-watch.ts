import { Cell, offsetOf } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import type { Input } from '../model.ts';
import { hiddenFieldAtCursor, hiddenFieldJustLeft, samePosition } from './hidden-cursor.ts';
import { changedFields, fieldEntry, inputFields, overtypedEntries, withoutTyping } from './typing.ts';

export const isErased = ({ cells, fields }: ScreenImage): boolean =>
  fields.length === 0 && cells.every((cell) => cell === Cell.null);

/**
 * Follows a live screen, and separates the host's output from the operator's typing. Its results hold nothing about
 * hidden text.
 */
export class ScreenWatch {
  /** The screen before the operator's latest typing. */
  untouched: ScreenImage;
  #live: ScreenImage;
  /**
   * The start of the hidden field that held the cursor. It is recorded as the cursor until that moves, since the host
   * may remove the field.
   */
  #safeCursor?: Position;
  /** The offsets of hidden fields that the cursor has moved in. A host may set their modified data tags itself. */
  readonly #visited = new Set<number>();

  constructor(screen: ScreenImage) {
    this.#live = screen;
    this.#safeCursor = hiddenFieldAtCursor(screen);
    this.untouched = this.#withSafeCursor(screen, true);
    // A password may have been typed before the recording began.
    for (const offset of inputFields(screen).keys()) this.#visited.add(offset);
  }

  /** Any change but a write. */
  changed(screen: ScreenImage): void {
    const left = hiddenFieldAtCursor(this.#live);
    if (left && !samePosition(screen.cursor, this.#live.cursor)) this.#visited.add(offsetOf(this.#live, left));
    this.#follow(screen);
    if (isErased(screen)) this.untouched = screen;
  }

  /** Gives the screen as the host made it. */
  written(screen: ScreenImage): ScreenImage {
    const typedOn = this.#live;
    this.#follow(screen);
    const concealed = this.#withSafeCursor(screen, samePosition(screen.cursor, typedOn.cursor));
    this.untouched = withoutTyping(this.untouched, typedOn, concealed);
    return this.untouched;
  }

  /** Gives what must be typed on `recorded` to make the screen that was sent. */
  sent(screen: ScreenImage, recorded: ScreenImage): Pick<Input, 'entries' | 'cursor'> {
    this.changed(screen);
    const changed = new Set(changedFields(recorded, screen).map((field) => offsetOf(screen, field)));
    const typed = [...inputFields(screen)].filter(([offset, { display, modified }]) =>
      display === 'hidden' ? modified && (changed.has(offset) || this.#visited.has(offset)) : changed.has(offset),
    );
    const entries =
      screen.fields.length === 0
        ? overtypedEntries(recorded, screen)
        : typed.map(([, field]) => fieldEntry(screen, field));
    this.#visited.clear();
    this.untouched = this.#withSafeCursor(screen, true);
    return { entries, cursor: this.untouched.cursor };
  }

  #follow(screen: ScreenImage): void {
    if (!samePosition(screen.cursor, this.#live.cursor)) this.#safeCursor = undefined;
    this.#safeCursor ??= hiddenFieldAtCursor(screen);
    this.#live = screen;
  }

  #withSafeCursor(screen: ScreenImage, operatorPlacedCursor: boolean): ScreenImage {
    const left = operatorPlacedCursor ? hiddenFieldJustLeft(screen) : undefined;
    return { ...screen, cursor: left ?? this.#safeCursor ?? screen.cursor };
  }
}
