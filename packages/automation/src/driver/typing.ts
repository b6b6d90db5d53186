import { charactersOf } from '@greenroom/script';
import { Cell, explainRefusal, offsetOf, positionOf } from '@greenroom/tn3270';
import type { KeyResult, Position, Terminal } from '@greenroom/tn3270';
import { InputError } from './inputs.ts';
import type { PlacedText } from './inputs.ts';

/** A double-byte character and its shifts. */
const MAX_CELLS_PER_CHARACTER = 4;

/** Removes the start of `rest` and types it: one control character, or as much text as is sure to fit in the field. */
function typeSome(terminal: Terminal, rest: string[], { position, room }: PlacedText): KeyResult {
  const character = rest.shift()!;
  const screen = terminal.image();
  const cursor = offsetOf(screen, screen.cursor ?? position);
  const toNextCell = (): KeyResult => terminal.moveCursor(positionOf(screen, cursor + 1));
  // The terminal makes the shifts itself, around double-byte text.
  if (character === Cell.shiftOut) return 'ok';
  if (character === Cell.shiftIn) return screen.cells[cursor] === Cell.shiftIn ? toNextCell() : 'ok';
  const left = room - ((cursor - offsetOf(screen, position) + screen.cells.length) % screen.cells.length);
  // After a full field the cursor skips to the next one, which may not be hidden.
  if (left <= 0) return 'overflow';
  if (character === Cell.null) return toNextCell();
  if (character === Cell.fieldMark) return terminal.press('FieldMark');
  if (character === Cell.dup) {
    const result = terminal.press('Dup');
    return result === 'ok' ? toNextCell() : result;
  }
  let text = character;
  while (rest[0] >= ' ' && (text.length + rest[0].length) * MAX_CELLS_PER_CHARACTER <= left) text += rest.shift();
  return terminal.type(text);
}

function eraseFrom(terminal: Terminal, { position, field }: PlacedText): void {
  terminal.moveCursor(position);
  if (field) terminal.press('EraseEOF');
}

/** Frees a keyboard that a mistake has locked, and leaves no password in a field for the next key to send. */
export function eraseHiddenTexts(terminal: Terminal, texts: readonly PlacedText[]): void {
  terminal.press('Reset');
  for (const placed of texts) if (placed.field?.display === 'hidden') eraseFrom(terminal, placed);
}

/** Each text replaces the rest of its field. Throws an `InputError`. */
export function typeTexts(terminal: Terminal, texts: readonly PlacedText[], cursor?: Position): void {
  if (terminal.status.lock) terminal.press('Reset');
  if (terminal.status.insert) terminal.press('Insert');
  for (const placed of texts) {
    eraseFrom(terminal, placed);
    for (const rest = charactersOf(placed.text); rest.length > 0;) {
      const result = typeSome(terminal, rest, placed);
      if (result === 'ok') continue;
      eraseHiddenTexts(terminal, texts);
      throw new InputError(`The text for ${placed.name} cannot be typed. ${explainRefusal(result)}.`);
    }
  }
  if (cursor) terminal.moveCursor(cursor);
}
