import { charactersOf } from '@greenroom/script';
import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { KeyResult, Position, Terminal } from '@greenroom/tn3270';
import { explainRefusal } from '../refusals.ts';
import { InputError } from './placing.ts';
import type { Stroke } from './placing.ts';

/** A double-byte character and its shifts. */
const MOST_CELLS_A_CHARACTER = 4;

/** Takes a control off the start of `rest` and types it, or else as much text as is sure to stay in the field. */
function typeSome(terminal: Terminal, rest: string[], { position, room }: Stroke): KeyResult {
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
  while (rest[0] >= ' ' && (text.length + rest[0].length) * MOST_CELLS_A_CHARACTER <= left) text += rest.shift();
  return terminal.type(text);
}

function startAt(terminal: Terminal, { position, field }: Stroke): void {
  terminal.moveCursor(position);
  if (field) terminal.press('EraseEOF');
}

/** Frees a keyboard that a mistake has locked, and leaves no password in a field for the next key to send. */
export function takeBack(terminal: Terminal, strokes: readonly Stroke[]): void {
  terminal.press('Reset');
  for (const stroke of strokes) if (stroke.field?.display === 'hidden') startAt(terminal, stroke);
}

/** All in one go, so that no write of the host can come between the check of a screen and the typing. */
export function typeStrokes(terminal: Terminal, strokes: readonly Stroke[], cursor?: Position): void {
  if (terminal.status.insert) terminal.press('Insert');
  for (const stroke of strokes) {
    startAt(terminal, stroke);
    for (const rest = charactersOf(stroke.text); rest.length > 0;) {
      const result = typeSome(terminal, rest, stroke);
      if (result === 'ok') continue;
      takeBack(terminal, strokes);
      const why =
        result === 'unmappable' ? "the terminal's code page lacks one of its characters" : explainRefusal(result);
      throw new InputError(`The text for ${stroke.name} cannot be typed: ${why}.`);
    }
  }
  if (cursor) terminal.moveCursor(cursor);
}
