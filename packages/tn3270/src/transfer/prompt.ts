/** Tells the prompts at which a command is expected from all other screens, such as an application's form. */
import { offsetOf } from '../image/image.ts';
import type { Position, ScreenImage } from '../image/image.ts';
import { cellText, fieldAt, fieldsOf, linesOf } from '../image/text.ts';

/** Command lines take most of a row, and few fields of a form do. */
const LEAST_LENGTH = 60;
/** TSO's, and those of CMS, which may carry a return code and times. */
const READY = /^(READY|(Ready|R)(\(-?\d+\))?;( T=.*)?)$/;
const ISPF_SHELL = /ISPF Command Shell|TSO COMMAND PROCESSOR|Enter TSO (or Workstation )?command/i;
/** VM shows its state and its system's name in the last 20 cells. */
const VM_STATUS_LENGTH = 20;
const VM_TAKES_COMMANDS = /^(RUNNING|VM READ)\b/;
const VM_IS_BUSY = /^(CP READ|MORE\.\.\.|HOLDING|NOT ACCEPTED)/;

/** Whether the input field that starts at this position is the command line of TSO, ISPF option 6, CMS or CICS. */
export function isCommandPrompt(image: ScreenImage, start: Position): boolean {
  const lines = linesOf(image);
  const offset = offsetOf(image, start);
  const field = fieldAt(image, start);
  // CICS takes a transaction's name on a cleared screen.
  if (!field) return lines.join('').trim() === '';
  const hasOtherInput = fieldsOf(image).some(
    (other) => !other.protected && other.modified && other.text.trim() !== '' && offsetOf(image, other) !== offset,
  );
  if (field.length < LEAST_LENGTH || hasOtherInput) return false;

  const ownRow = image.cells
    .slice(offset - start.column + 1, offset)
    .map(cellText)
    .join('');
  const before = [...lines.slice(0, start.row - 1), ownRow].map((line) => line.trim()).filter(Boolean);
  const last = before.at(-1);
  const vmStatus = lines.at(-1)!.slice(-VM_STATUS_LENGTH).trim();
  if (last === undefined) return VM_TAKES_COMMANDS.test(vmStatus);
  if (last === '===>') return before.some((line) => ISPF_SHELL.test(line));
  return READY.test(last) && !VM_IS_BUSY.test(vmStatus);
}
