import type { TypedRange } from '@greenroom/script';
import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { DemoImage } from '../demo.ts';

interface Keystroke {
  /** The index in `DemoImage.typed`. */
  readonly range: number;
  /** The cells of that range which were filled before it. */
  readonly filled: number;
}

/**
 * One for each character. Hidden input counts as one, since its length is not known. Blanks at the end count as none:
 * many hosts fill their fields with blanks, which go back with what was typed.
 */
export function keystrokesOf({ typed, screen }: DemoImage): Keystroke[] {
  return typed.flatMap((cells, range) => {
    const start = offsetOf(screen, cells);
    const cellAt = (index: number): string => screen.cells[(start + index) % screen.cells.length];
    let length = cells.hidden ? 1 : cells.length;
    while (length > 1 && cellAt(length - 1) === ' ') length--;
    return Array.from({ length }, (_, filled) => ({ range, filled })).filter(
      ({ filled }) => cellAt(filled) !== Cell.rightHalf,
    );
  });
}

/** The image as it was just before this keystroke. */
export function beforeKeystroke(image: DemoImage, { range, filled }: Keystroke): DemoImage {
  const { screen } = image;
  const cells = [...screen.cells];
  const current = image.typed[range];
  image.typed.slice(range).forEach((later, index) => {
    const start = offsetOf(screen, later);
    for (let at = index === 0 ? filled : 0; at < later.length; at++) cells[(start + at) % cells.length] = Cell.null;
  });
  const typed: TypedRange[] = image.typed.slice(0, range);
  if (filled > 0) typed.push({ ...current, length: filled });
  const cursor = positionOf(screen, offsetOf(screen, current) + filled);
  return { ...image, typed, screen: { ...screen, cells, cursor } };
}
