/** ADD-INPUT, REPLACE-INPUT, DELETE-INPUT and MOVE-INPUT. */
import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import { counted } from '../counted.ts';
import { replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import {
  capitalized,
  isHidden,
  isInInputField,
  isSamePlace,
  moveCursor,
  nameOf,
  rewriteEntry,
  typedIn,
} from '../edit/entries.ts';
import type { Typed } from '../edit/entries.ts';
import { tagged } from '../edit/source.ts';
import { typedCells } from '../image/apply-input.ts';
import { placesOn } from '../image/input-places.ts';
import type { FindPlace, Place } from '../image/input-places.ts';
import type { Entry, InputGroup } from '../model.ts';
import { BadValue, excerpt } from '../problem.ts';
import { charactersOf, composed, naturalWidth } from '../syntax/characters.ts';
import { keyName } from '../syntax/keys.ts';
import { formatPosition, formatSize } from '../syntax/places.ts';
import { entryRecord } from '../write/format.ts';
import { changeOrReject, skipped } from './match.ts';
import type { Decision, Match, ImageHistory, ImageChange } from './match.ts';
import type { AddInput, InputRequest } from './request.ts';

const SENDS_NO_FIELDS = /^(CLEAR|PA\d|ATTN|SYSREQ)$/;
const MARKER_ONLY = 'The field is hidden, so the script holds a marker and not the text.';

/** What the numeric lock lets through. */
const NUMERIC_TEXT = new RegExp(`^[-+.,\\d${Cell.dup}${Cell.null}]*$`);

/** Only a warning: a terminal without the lock sends such text, and some hosts expect it. */
const numericNote = ({ text }: Entry, place?: Place): string | false =>
  place?.field?.numeric === true &&
  !NUMERIC_TEXT.test(text) &&
  'The field is numeric, so a terminal with numeric lock would refuse this text.';

const sentencesOf = (...sentences: (string | false | undefined)[]): string => sentences.filter(Boolean).join(' ');

const withoutShifts = (text: string): string => text.replaceAll(Cell.shiftOut, '').replaceAll(Cell.shiftIn, '');

/** In a mixed field, the keyboard puts double-byte text between shifts, and they take cells. */
function asTyped(text: string, place?: Place): string {
  if (!place?.field?.mixedInput || text.includes(Cell.shiftOut)) return text;
  const shifted = (character: string): string =>
    naturalWidth(character) === 2 ? Cell.shiftOut + character + Cell.shiftIn : character;
  return charactersOf(text)
    .map(shifted)
    .join('')
    .replaceAll(Cell.shiftIn + Cell.shiftOut, '');
}

const widthOf = ({ text, hidden }: Entry, place?: Place): number =>
  hidden ? 0 : typedCells(text, place?.field).length;

/**
 * Skips an entry that has another value than the request names. That is no error, since one form is often filled in
 * many times.
 */
function skipOtherValue(entry: Entry, value?: string): Decision | undefined {
  if (!value) return undefined;
  const name = capitalized(nameOf(entry.at));
  if (entry.hidden) throw new BadValue(`${name} is hidden, so its value cannot be checked.`, 'Leave out VALUE.');
  const text = withoutShifts(entry.text).trimEnd();
  if (text === composed(value).trimEnd()) return undefined;
  return skipped(`${name} is ${excerpt(text)}, not ${excerpt(value)}.`);
}

/** One input group, on its screen. */
class InputEditor {
  readonly #screen: ScreenImage;
  readonly #findPlace: FindPlace;
  readonly #input: InputGroup;
  readonly #history: ImageHistory;
  readonly #typed: readonly Typed[];
  readonly #valueNote?: string;

  constructor(screen: ScreenImage, findPlace: FindPlace, input: InputGroup, history: ImageHistory, valueNote?: string) {
    this.#screen = screen;
    this.#findPlace = findPlace;
    this.#input = input;
    this.#history = history;
    this.#valueNote = valueNote;
    this.#typed = typedIn(input, findPlace);
  }

  decide(request: InputRequest): Decision {
    if (request.kind === 'ADD-INPUT') return this.#add(request);
    const found = this.#typedAt(request.input);
    const last = found.at(-1);
    if (!last) return this.#restore(request) ?? skipped(`Nothing was typed as ${nameOf(request.input)}.`);
    const source = isHidden(last.place) ? { at: last.entry.at, text: '', hidden: true } : last.entry;
    const skip = skipOtherValue({ ...source, at: request.input }, request.value);
    if (skip) return skip;
    const text = withoutShifts(source.text);
    if (request.kind === 'DELETE-INPUT') {
      const changes = [...found.map(({ line }) => replacing(line)), ...this.#followCursor(last, last.place, 0)];
      const what = source.hidden ? 'the hidden text' : excerpt(source.text);
      return { status: 'changed', detail: `Deleted ${what} of ${nameOf(request.input)}.`, changes, old: { text } };
    }
    const { entry, place, detail } = this.#moveOrReplace(source, request, found);
    const changes = rewriteEntry(last, entry);
    if (changes.length === 0) return skipped(`${capitalized(nameOf(request.input))} already has this text and place.`);
    changes.push(...found.slice(0, -1).map(({ line }) => replacing(line)));
    return {
      status: 'changed',
      detail,
      changes: [...changes, ...this.#followCursor(last, place, widthOf(entry, place))],
      old: entry.text === source.text ? undefined : { text, replacement: withoutShifts(entry.text) },
    };
  }

  /** A script may spell a place by number and the request by position, or the other way round. */
  #typedAt(at: Position | number): Typed[] {
    const wanted = this.#findPlace(at);
    const exact = this.#typed.filter(({ entry, place }) =>
      wanted ? place?.offset === wanted.offset : isSamePlace(entry.at, at),
    );
    if (exact.length > 0 || !isInInputField(wanted)) return exact;
    return this.#typed.filter(({ place }) => place?.fieldIndex === wanted!.fieldIndex).slice(-1);
  }

  #add({ input, value }: AddInput): Decision {
    const key = keyName(this.#input.read().key);
    if (SENDS_NO_FIELDS.test(key)) return skipped(`The key is ${key}, which sends no input.`);
    const there = this.#typedAt(input).at(-1);
    if (there && (isHidden(there.place) || withoutShifts(there.entry.text) === composed(value))) {
      return skipped(`${capitalized(nameOf(input))} is there already.`);
    }
    const { entry, place } = this.#placed({ at: input, text: composed(value) }, []);
    const detail = entry.hidden
      ? `Added ${nameOf(input)}. ${MARKER_ONLY}`
      : sentencesOf(`Added ${excerpt(value)} as ${nameOf(input)}.`, numericNote(entry, place), this.#valueNote);
    return { status: 'changed', detail, changes: [this.#inserting(entry, place)] };
  }

  /**
   * A field is moved by deleting and adding it. This puts back the entry that the deletion removed, at its new place.
   */
  #restore(request: Exclude<InputRequest, AddInput>): Decision | undefined {
    if (request.kind === 'DELETE-INPUT' || request.toInput === undefined) return undefined;
    const source = this.#history.dropped?.findLast(({ at }) => isSamePlace(at, request.input));
    if (!source) return undefined;
    const skip = skipOtherValue(source, request.value);
    if (skip) return skip;
    const { entry, place, detail } = this.#moveOrReplace(source, request, []);
    this.#history.dropped = this.#history.dropped!.filter((other) => other !== source);
    return { status: 'changed', detail, changes: [this.#inserting(entry, place)] };
  }

  /** The entry as a move or a replacement leaves it. */
  #moveOrReplace(
    source: Entry,
    request: Extract<InputRequest, { kind: 'MOVE-INPUT' | 'REPLACE-INPUT' }>,
    own: readonly Typed[],
  ): { entry: Entry; place?: Place; detail: string } {
    const { input, toInput } = request;
    const name = nameOf(input);
    if (request.kind === 'REPLACE-INPUT' && source.hidden) {
      throw new BadValue(`${capitalized(name)} is hidden, and a script never holds its text.`, 'Give it at replay.');
    }
    const text = request.kind === 'REPLACE-INPUT' ? composed(request.to) : source.text;
    const { entry, place } = this.#placed({ ...source, at: toInput ?? source.at, text }, own, toInput !== undefined);
    const detail = sentencesOf(
      request.kind === 'REPLACE-INPUT' &&
        !entry.hidden &&
        `Changed ${name} from ${excerpt(source.text)} to ${excerpt(text)}.`,
      toInput !== undefined &&
        `Moved ${name} to ${typeof toInput === 'number' ? nameOf(toInput) : formatPosition(toInput)}.`,
      entry.hidden && !source.hidden && MARKER_ONLY,
      numericNote(entry, place),
      !entry.hidden && this.#valueNote,
    );
    return { entry, place, detail };
  }

  /** Checks that the entry can be typed where it says. `own` are the entries that it replaces. */
  #placed(wanted: Entry, own: readonly Typed[], isNewPlace = true): { entry: Entry; place?: Place } {
    const { at } = wanted;
    const place = this.#findPlace(at);
    if (isNewPlace) this.#assertOpen(at, place);
    const hidden = wanted.hidden || isHidden(place);
    const entry = hidden ? { at, text: '', hidden } : { at, text: asTyped(wanted.text, place) };
    const width = widthOf(entry, place);
    if (place && width > place.room) {
      throw new BadValue(`The text takes ${width} cells, and there is room for ${place.room}.`, 'Shorten it.');
    }
    const collides = (other: Typed): boolean => {
      if (!place || !other.place) return isSamePlace(other.entry.at, at);
      if (place.field) return isNewPlace && other.place.fieldIndex === place.fieldIndex;
      const gap = other.place.offset - place.offset;
      return gap === 0 || (gap > 0 ? gap < width : -gap < widthOf(other.entry));
    };
    const other = this.#typed.find((typed) => !own.includes(typed) && collides(typed));
    if (!other) return { entry, place };
    throw new BadValue(`${capitalized(nameOf(other.entry.at))} is in the way.`, 'Replace, move or delete it first.');
  }

  #assertOpen(at: Position | number, place?: Place): void {
    const fix = 'Correct the request, or put the ADD-FIELD before it.';
    if (typeof at === 'number') {
      if (place || this.#screen.fields.length === 0) return;
      let count = 0;
      while (this.#findPlace(count + 1)) count++;
      throw new BadValue(`There is no input ${at}: the screen has ${counted(count, 'input field')}.`, fix);
    }
    const where = formatPosition(at);
    if (!place) throw new BadValue(`${where} is outside the ${formatSize(this.#screen)} screen.`, 'Correct it.');
    if (place.field && !isInInputField(place)) throw new BadValue(`${where} is not in an input field.`, fix);
  }

  /** In screen order, as a terminal sends them. */
  #inserting(entry: Entry, place?: Place): LineChange {
    const follows = (other: Typed): boolean =>
      typeof entry.at === 'number' && typeof other.entry.at === 'number'
        ? other.entry.at > entry.at
        : (other.place?.offset ?? Infinity) > (place?.offset ?? Infinity);
    const last = this.#typed.at(-1)?.line ?? tagged(this.#input.lines(), 'KEY')[0];
    return { firstLine: this.#typed.find(follows)?.line.number ?? last.number + 1, text: entryRecord(entry) };
  }

  /** A cursor that typing left at the end of the old text goes to the end of the new one. */
  #followCursor(old: Typed, place: Place | undefined, width: number): LineChange[] {
    const { cursor } = this.#input.read();
    if (!cursor || !old.place || !place) return [];
    const from = offsetOf(this.#screen, cursor);
    const into = from - old.place.offset;
    const oldWidth = widthOf(old.entry, old.place);
    if (into < 0 || into > oldWidth || into >= old.place.room) return [];
    const to = place.offset + Math.min(into === oldWidth ? width : into, width, Math.max(0, place.room - 1));
    return to === from ? [] : [moveCursor(this.#input.lines(), positionOf(this.#screen, to))];
  }
}

/** `valueNote` is added to the report wherever the request's new value is written, which excludes hidden fields. */
export function changeInputs(
  { index, screen, inputs, histories }: Match,
  request: InputRequest,
  valueNote?: string,
): ImageChange[] {
  if (inputs.length === 0) return [{ index, ...skipped('No input follows this screen.') }];
  const findPlace = placesOn(screen);
  return inputs.map((input, nth) =>
    changeOrReject(index + 1 + nth, () =>
      new InputEditor(screen, findPlace, input, histories[nth], valueNote).decide(request),
    ),
  );
}
