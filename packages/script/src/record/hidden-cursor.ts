/** In an image, only the cursor can reveal the length of hidden text. These functions find where it would. */
import { fieldAt, fieldsOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';
import { takesInput } from '../image/input-places.ts';

const isHiddenInput = (field: Field): boolean => takesInput(field) && field.display === 'hidden';
const startOf = ({ row, column }: Field): Position => ({ row, column });

export const samePosition = (a?: Position, b?: Position): boolean => a?.row === b?.row && a?.column === b?.column;

/** The start of the hidden input field that holds the cursor. */
export function hiddenFieldAtCursor(screen: ScreenImage): Position | undefined {
  const field = screen.cursor && fieldAt(screen, screen.cursor);
  return field && isHiddenInput(field) ? startOf(field) : undefined;
}

/** The start of a hidden field, where the cursor stands just as it would after filling that field to its end. */
export function hiddenFieldJustLeft(screen: ScreenImage): Position | undefined {
  const fields = fieldsOf(screen);
  const left = fields.find((field, index) => {
    if (!isHiddenInput(field) || !field.modified) return false;
    const following = [...fields.slice(index + 1), ...fields.slice(0, index + 1)];
    const next = following.find((other) => other.length > 0 || (other.protected && other.numeric))!;
    return samePosition(screen.cursor, next.protected && next.numeric ? following.find(takesInput) : next);
  });
  return left && startOf(left);
}
