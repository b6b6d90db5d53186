import { Cell, cellText, inScreenOrder, labelOf, offsetOf, positionOf, textAt } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';
import { editScript, replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { moveCursor, rewriteEntry, typedIn } from '../edit/entries.ts';
import { groupAt } from '../edit/source.ts';
import { applyInput, typedCells } from '../image/apply-input.ts';
import { inputFieldsOf, offsetsOf, placesOn } from '../image/input-places.ts';
import type { CellRange, InputGroup, Script } from '../model.ts';
import { entryRecord } from '../write/format.ts';

/** What an input leaves in one place of its screen. The range is the room that there is for it. */
export interface TypedValue extends CellRange {
  readonly text: string;
  readonly label?: string;
  /** Absent on a screen without fields. */
  readonly field?: Field;
}

/** Without the nulls, blanks and underscores that fill the rest of the field. */
export function contentOf(screen: ScreenImage, field: Field): string {
  const cells = offsetsOf(screen, field).map((offset) => screen.cells[offset]);
  return cells.slice(0, cells.findLastIndex((cell) => ![Cell.null, ' ', '_'].includes(cell)) + 1).join('');
}

/** The values that can be changed: those of all input fields that show or, without fields, the typed texts. */
export function valuesOf(input: InputGroup): TypedValue[] {
  if (!input.output) return [];
  const { screen, typed } = applyInput(input.read(), input.output.read().screen);
  if (screen.fields.length === 0) {
    return typed
      .filter(({ hidden }) => !hidden)
      .map(({ row, column, length }) => {
        const text = textAt(screen, { row, column }, length);
        return { row, column, length: Math.max(length, screen.columns - column + 1), text };
      });
  }
  return inputFieldsOf(screen)
    .filter(({ display }) => display !== 'hidden')
    .map((field) => {
      const { row, column, length } = field;
      const text = [...contentOf(screen, field)].map(cellText).join('');
      return { row, column, length, text, field, label: labelOf(screen, field) };
    });
}

/** Makes an input type this text in the place of one of its `valuesOf`. The text must fit. */
export function setTypedValue(script: Script, image: number, value: TypedValue, text: string): Script {
  const input = groupAt(script, image);
  if (input.kind !== 'input' || !input.output) throw new RangeError(`Image ${image} is no input on a screen.`);
  if (text === value.text) return script;
  const { screen } = input.output.read();
  const findPlace = placesOn(screen);
  const at = { row: value.row, column: value.column };
  const start = offsetOf(screen, at);
  const isInside = (offset = -1): boolean =>
    value.field ? offsetsOf(screen, value.field).includes(offset) : offset === start;
  const all = typedIn(input, findPlace);
  const old = all.filter(({ place }) => isInside(place?.offset));
  const isNeeded = text !== (value.field ? contentOf(screen, value.field) : '');

  const changes = old.flatMap((typed, index): LineChange[] => {
    if (index > 0 || !isNeeded) return [replacing(typed.line)];
    return rewriteEntry(typed, { at: typed.place!.offset === start ? typed.entry.at : at, text });
  });
  if (old.length === 0 && isNeeded) {
    const next = all.find(({ place }) => place && place.offset > start)?.line.number;
    const last = all.at(-1)?.line ?? input.lines().find(({ tag }) => tag === 'KEY')!;
    changes.push({ firstLine: next ?? last.number + 1, text: entryRecord({ at, text }) });
  }
  const endOf = (typed: string): Position =>
    positionOf(screen, start + Math.min(typedCells(typed, value.field).length, value.length - 1));
  const { cursor } = input.read();
  if (cursor && inScreenOrder(cursor, endOf(value.text)) === 0) changes.push(moveCursor(input.lines(), endOf(text)));
  return editScript(script, changes);
}
