/** What the operator changed between two images of one screen. */
import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Field, ScreenImage } from '@greenroom/tn3270';
import { inputFieldsOf, offsetsOf } from '../image/input-places.ts';
import type { Entry } from '../model.ts';

/** By the offset of their first character. */
export const inputFields = (screen: ScreenImage): Map<number, Field> =>
  new Map(inputFieldsOf(screen).map((field) => [offsetOf(screen, field), field]));

const sameContent = (a: ScreenImage, b: ScreenImage, field: Field): boolean =>
  offsetsOf(a, field).every((offset) => a.cells[offset] === b.cells[offset]);

/** Typing a field's text again changes only its modified data tag, and the host sees that. */
export function changedFields(before: ScreenImage, after: ScreenImage): Field[] {
  const earlier = inputFields(before);
  return [...inputFields(after)]
    .filter(([offset, field]) => !sameContent(after, before, field) || field.modified !== earlier.get(offset)?.modified)
    .map(([, field]) => field);
}

export function fieldEntry(screen: ScreenImage, field: Field): Entry {
  const at = { row: field.row, column: field.column };
  if (field.display === 'hidden') return { at, text: '', hidden: true };
  const cells = offsetsOf(screen, field).map((offset) => screen.cells[offset]);
  return { at, text: cells.slice(0, cells.findLastIndex((cell) => cell !== Cell.null) + 1).join('') };
}

/** On a screen without fields: each stretch of changed cells, going on over text that was typed again as it was. */
export function overtypedEntries(before: ScreenImage, after: ScreenImage): Entry[] {
  const { cells } = after;
  const changed = (offset: number): boolean => cells[offset] !== before.cells[offset];
  const entries: Entry[] = [];
  for (let first = 0; first < cells.length; first++) {
    if (!changed(first)) continue;
    let last = first;
    for (let next = first + 1; next < cells.length && (changed(next) || cells[next] !== Cell.null); next++) {
      if (changed(next)) last = next;
    }
    entries.push({ at: positionOf(after, first), text: cells.slice(first, last + 1).join('') });
    first = last;
  }
  return entries;
}

/**
 * A host that writes while the operator types leaves the typing in place. This takes it out again, so that it is
 * recorded with its key. The three images are from before the typing, before the write, and after the write.
 */
export function withoutTyping(untouched: ScreenImage, typedOn: ScreenImage, written: ScreenImage): ScreenImage {
  if (written.cells.length !== untouched.cells.length || typedOn.cells.length !== written.cells.length) return written;
  const now = inputFields(written);
  const earlier = inputFields(untouched);
  const kept = changedFields(untouched, typedOn).filter((field) => {
    const survivor = now.get(offsetOf(written, field));
    return survivor?.modified && survivor.length === field.length && sameContent(written, typedOn, field);
  });
  if (kept.length === 0) return written;
  const cells = [...written.cells];
  for (const offset of kept.flatMap((field) => offsetsOf(written, field))) cells[offset] = untouched.cells[offset];
  const starts = new Set(kept.map((field) => offsetOf(written, field)));
  const fields = written.fields.map((field) => {
    const start = (offsetOf(written, field) + 1) % cells.length;
    return starts.has(start) ? { ...field, modified: earlier.get(start)?.modified ?? false } : field;
  });
  return { ...written, cells, fields, cursor: untouched.cursor };
}
