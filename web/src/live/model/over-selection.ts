import { cellText, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Terminal } from '@greenroom/tn3270';
import { inputAreas } from '../../screen/input-areas.ts';
import type { Selection } from './selection.ts';

/**
 * Makes the text that comes next go over a selection that lies within one input field, wherever the cursor was.
 * Where the selection reaches the end of the field's text, it is erased, so that 5 over 120 does not give 520.
 */
export function startAtSelection(
  terminal: Pick<Terminal, 'image' | 'status' | 'press' | 'moveCursor'>,
  { anchor, head }: Selection,
): void {
  const image = terminal.image();
  if (terminal.status.lock || image.fields.length === 0 || anchor.row !== head.row) return;
  const [first, last] = [anchor, head].map((position) => offsetOf(image, position)).sort((a, b) => a - b);
  // A drag easily begins or ends on the blank beside the field.
  const area = inputAreas(image).find(
    ({ start, end }) => first >= start - 1 && last <= end && first < end && last >= start,
  );
  if (!area) return;
  terminal.moveCursor(positionOf(image, Math.max(first, area.start)));
  if (image.cells.slice(last + 1, area.end).every((cell) => /^[\s_]?$/.test(cellText(cell))))
    terminal.press('EraseEOF');
}
