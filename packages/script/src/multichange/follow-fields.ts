/** Keeps the inputs and cursors of a screen pointing at the same fields after one is added or deleted. */
import { offsetOf, positionOf } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import { replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { capitalized, isHidden, isInInputField, moveCursor, nameOf, rewriteEntry, typedIn } from '../edit/entries.ts';
import type { Typed } from '../edit/entries.ts';
import { splitPopups } from '../edit/source.ts';
import { typedCells } from '../image/apply-input.ts';
import { isGap } from '../image/gaps.ts';
import { placesOn } from '../image/input-places.ts';
import type { FindPlace, Place } from '../image/input-places.ts';
import type { Entry, Group } from '../model.ts';
import { BadValue } from '../problem.ts';
import type { Match } from './match.ts';

export interface Followed {
  readonly changes: LineChange[];
  readonly notes: string[];
}

/** Where an entry is to point, or nothing if its field is gone. */
type Follow = (typed: Typed) => Position | number | undefined;

/** This stores removed entries in the inputs' histories, so call it only when nothing else can reject the request. */
function followEntries({ screen, inputs, histories }: Match, findNew: FindPlace, follow: Follow): Followed {
  const findOld = placesOn(screen);
  const changes: LineChange[] = [];
  const notes = new Set<string>();
  const destinations = inputs.map((input) => typedIn(input, findOld).map((typed) => ({ typed, at: follow(typed) })));
  destinations.forEach((entries, nth) => {
    for (const { typed, at } of entries) {
      const { entry, place, line } = typed;
      const name = capitalized(nameOf(entry.at));
      const next = at === undefined ? undefined : findNew(at);
      const secret = isHidden(place) !== isHidden(next) || (at === undefined && isHidden(place));
      const carried: Entry = secret ? { at: entry.at, text: '', hidden: true } : entry;
      if (at === undefined) {
        changes.push(replacing(line));
        (histories[nth].dropped ??= []).push({ ...carried, at: positionOf(screen, place!.offset) });
        notes.add(`${name} was deleted with its field.`);
        continue;
      }
      changes.push(...rewriteEntry(typed, { ...carried, at }));
      if (nameOf(at) !== nameOf(entry.at)) notes.add(`${name} is now ${nameOf(at)}.`);
      if (secret && !entry.hidden) notes.add(`${name} is now a marker, since a script holds no hidden text.`);
      const cells = isHidden(next) ? 0 : typedCells(carried.text, next?.field).length;
      if (next && place && next.room < place.room && cells > next.room) notes.add(`${name} no longer fits its field.`);
    }
  });
  return { changes, notes: [...notes] };
}

function inputOffsets(findPlace: FindPlace): number[] {
  const offsets: number[] = [];
  for (let place = findPlace(1); place; place = findPlace(offsets.length + 1)) offsets.push(place.offset);
  return offsets;
}

/** For a screen with field records. `after` is the screen with the new ones. */
export function followFields(match: Match, after: ScreenImage): Followed {
  const { screen, output, inputs } = match;
  const [findOld, findNew] = [placesOn(screen), placesOn(after)];
  const offsets = after.fields.length > 0 ? inputOffsets(findNew) : [];
  const numbers = new Map(offsets.map((offset, index) => [offset, index + 1]));
  const placeNow = (place: Place): Place => findNew(positionOf(screen, place.offset))!;
  const losesField = (place: Place): boolean => {
    const now = placeNow(place);
    const isSame = isInInputField(now) && offsetOf(screen, now.field!) === offsetOf(screen, place.field!);
    return isInInputField(place) && !isSame;
  };
  const { changes, notes } = followEntries(match, findNew, ({ entry, place }) => {
    if (losesField(place!)) return undefined;
    return typeof entry.at === 'number' ? numbers.get(place!.offset) : entry.at;
  });

  const followCursor = (group: Group, cursor?: Position): void => {
    if (!cursor) return;
    const place = findOld(cursor)!;
    const now = placeNow(place);
    let to: number | undefined;
    // Within a hidden field, the cursor would tell how long the text was.
    if (isInInputField(now)) to = isHidden(now) && !isHidden(place) ? offsetOf(screen, now.field!) : undefined;
    else if (isInInputField(place)) to = offsets.find((offset) => offset > place.offset) ?? offsets[0];
    if (to === undefined || to === place.offset) return;
    changes.push(moveCursor(splitPopups(group.lines()).records, positionOf(screen, to)));
  };
  followCursor(output, screen.cursor);
  for (const input of inputs) followCursor(input, input.read().cursor);
  return { changes, notes };
}

/**
 * For a screen without field records, of whose input fields only the first is known: it is at the cursor.
 * `offsets` are those of the field that is added or deleted.
 */
export function followPlain(
  match: Match,
  offsets: readonly number[],
  change: 'add input' | 'add output' | 'delete',
): Followed {
  const { screen } = match;
  const area = new Set(offsets);
  const first = screen.cursor && offsetOf(screen, screen.cursor);
  const isLabel = offsets.some((offset) => !isGap(screen.cells[offset])) && !area.has(first ?? -1);
  const comesFirst = change === 'add input' && first !== undefined && offsets.at(-1)! < first;
  const keepsNumbers = change === 'add output' || (change === 'delete' && isLabel);
  return followEntries(match, placesOn(screen), ({ entry: { at }, place }) => {
    if (place && area.has(place.offset)) return change === 'add input' && place.offset === offsets[0] ? at : undefined;
    if (typeof at !== 'number' || keepsNumbers) return at;
    if (comesFirst) return place ? screen.cursor : at + 1;
    if (place) return at;
    const cause = `The screen has no field records, so it is not known whether input ${at} keeps its number.`;
    throw new BadValue(cause, 'Give the inputs of the script by position, or add <FIELD> records.');
  });
}
