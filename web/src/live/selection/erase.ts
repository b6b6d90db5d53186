import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import { inputAreas } from '../../screen/input-areas.ts';
import type { Strip } from '../model/selection.ts';
import type { ScreenInput } from '../model/terminal-model.svelte.ts';

const NO_CHARACTERS: readonly string[] = [Cell.rightHalf, Cell.shiftOut, Cell.shiftIn];

/** Deletes the selected input, as the Delete key would. Hidden fields stay, since they were not copied. */
export function erase(terminal: ScreenInput, strips: readonly Strip[]): void {
  const image = terminal.image();
  const areas = inputAreas(image).filter(({ hidden }) => !hidden);
  // From the end, because Delete pulls the rest of a field to the left.
  for (const strip of strips.toReversed()) {
    const first = offsetOf(image, strip);
    for (const { start, end } of areas.toReversed()) {
      const from = Math.max(start, first);
      const cells = image.cells.slice(from, Math.min(end, first + strip.width));
      if (cells.every((cell) => cell === Cell.null)) continue;
      terminal.moveCursor(positionOf(image, cells[0] === Cell.shiftOut ? from + 1 : from));
      for (const cell of cells) if (!NO_CHARACTERS.includes(cell) && terminal.press('Delete') !== 'ok') return;
    }
  }
}
