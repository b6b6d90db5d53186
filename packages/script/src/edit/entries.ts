/** The lines of an input that hold typed text. */
import type { Position } from '@greenroom/tn3270';
import { replacing } from './edit-script.ts';
import type { LineChange } from './edit-script.ts';
import { tagged } from './source.ts';
import type { FindPlace, Place } from '../image/input-places.ts';
import type { Entry, InputGroup, ScriptLine } from '../model.ts';
import { holdsEntry } from '../read/input-records.ts';
import { formatPosition } from '../syntax/places.ts';
import { formatTypedText } from '../syntax/typed-text.ts';
import { entryRecord } from '../write/format.ts';

export interface Typed {
  readonly line: ScriptLine;
  readonly entry: Entry;
  /** Absent for a number that a screen without field records has no place for. */
  readonly place?: Place;
}

export const isHidden = (place?: Place): boolean => place?.field?.display === 'hidden';
export const isInInputField = (place?: Place): boolean => place?.field?.protected === false && place.room > 0;

export const nameOf = (at: Position | number): string =>
  typeof at === 'number' ? `input ${at}` : `the input at ${formatPosition(at)}`;

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const isSamePlace = (a: Position | number, b: Position | number): boolean => nameOf(a) === nameOf(b);

export function typedIn(input: InputGroup, findPlace: FindPlace): Typed[] {
  const { entries } = input.read();
  const lines = input.lines().filter(holdsEntry);
  return entries.map((entry, index) => ({ line: lines[index], entry, place: findPlace(entry.at) }));
}

/** The indent and the tag, as they are spelled. */
export const headOf = ({ text, value }: ScriptLine): string => text.slice(0, text.length - value.length);

/** Rewrites only the part of the line that differs: its place or its text. */
export function rewriteEntry({ line, entry }: Typed, next: Entry): LineChange[] {
  const indent = /^\s*/.exec(line.text)![0];
  const stays = isSamePlace(entry.at, next.at);
  if (entry.hidden || next.hidden) {
    return stays && entry.hidden && next.hidden ? [] : [replacing(line, indent + entryRecord(next))];
  }
  if (stays && next.text === entry.text) return [];
  const record = entryRecord(next);
  const head = stays ? headOf(line) : indent + record.slice(0, record.indexOf('>') + 1);
  return [replacing(line, head + (next.text === entry.text ? line.value : formatTypedText(next.text)))];
}

/** `records` are the lines of a group that has a cursor, without its pop-ups. */
export function moveCursor(records: readonly ScriptLine[], to: Position): LineChange {
  const [line] = tagged(records, 'CURSOR');
  return replacing(line, headOf(line) + formatPosition(to));
}

/**
 * Moves the cursor to the start of its field if its position would reveal the length of hidden text that is being
 * removed.
 */
export function hideCursor(input: InputGroup, findPlace: FindPlace, tells: (place: Place) => boolean): LineChange[] {
  const { cursor } = input.read();
  const place = cursor && findPlace(cursor);
  return place?.field && tells(place) ? [moveCursor(input.lines(), place.field)] : [];
}

/** `places` has one for each entry, and none for an entry that stays. */
export function moveEntries(
  input: InputGroup,
  places: readonly (Position | number | undefined)[],
  cursor?: Position,
): LineChange[] {
  const changes = typedIn(input, () => undefined).flatMap((typed, index) =>
    rewriteEntry(typed, { ...typed.entry, at: places[index] ?? typed.entry.at }),
  );
  return cursor && input.read().cursor ? [...changes, moveCursor(input.lines(), cursor)] : changes;
}
