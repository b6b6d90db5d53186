/** Finds where a recorded input goes on the live screen, before anything is typed. */
import { inputFieldsOf, placesOn, typedCells } from '@greenroom/script';
import type { Entry, Input } from '@greenroom/script';
import { inScreenOrder, isOnScreen, labelOf, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';
import { inputAt, InputError } from '../driver/inputs.ts';
import type { PlacedText } from '../driver/inputs.ts';

export interface ReplayedText extends PlacedText {
  /** The place on the live screen, in the script's notation, if it has moved. */
  readonly movedTo?: Position | number;
}

export interface InputScreens {
  readonly live: ScreenImage;
  /** Missing where no screen stands right before the input. */
  readonly recorded?: ScreenImage;
  readonly matches: boolean;
}

/** The live field for a recorded one: the only one with its label, or else the one in its place. */
function liveFieldFor(field: Field, recorded: ScreenImage, live: ScreenImage): Field | undefined {
  const [was, is] = [recorded, live].map((screen) =>
    inputFieldsOf(screen).map((each) => ({ field: each, label: labelOf(screen, each) })),
  );
  const label = labelOf(recorded, field);
  const [before, now] = [was, is].map((fields) => fields.filter((each) => each.label === label));
  if (label && before.length === 1 && now.length === 1) return now[0].field;
  const inPlace = is.find((each) => inScreenOrder(each.field, field) === 0);
  const isAnother = inPlace?.label !== label && was.some((each) => each.label === inPlace?.label);
  return isAnother ? undefined : inPlace?.field;
}

/** The live position of a recorded place. */
function livePositionOf(at: Position | number, { live, recorded, matches }: InputScreens): Position | undefined {
  const screen = recorded?.fields.length ? recorded : live;
  const place = placesOn(screen)(at);
  if (!place) return undefined;
  const { field, offset, room } = place;
  if (matches || screen === live || !field || field.protected || room === 0) return positionOf(screen, offset);
  const moved = liveFieldFor(field, screen, live);
  return moved && positionOf(live, offsetOf(live, moved) + Math.min(field.length - room, moved.length - 1));
}

function nameOf(at: Position | number, recorded?: ScreenImage): string {
  const field = recorded && placesOn(recorded)(at)?.field;
  const label = field && !field.protected && labelOf(recorded, field);
  if (label) return `the field "${label}"`;
  return typeof at === 'number' ? `input field ${at}` : `the field at ${at.row},${at.column}`;
}

function placeEntry({ at, text, hidden }: Entry, screens: InputScreens): ReplayedText {
  const { live, recorded, matches } = screens;
  const name = nameOf(at, recorded);
  const position = livePositionOf(at, screens);
  const place = position && inputAt(live, position);
  const isHidden = place?.field?.display === 'hidden';
  // A script that was typed by hand may hold a password as plain text.
  const wasHidden = recorded && placesOn(recorded)(at)?.field?.display === 'hidden';
  const isSecret = hidden || (text !== '' && (isHidden || wasHidden));

  if (isSecret && !(recorded && matches)) {
    const fix = recorded ? 'Mask what differs, if it is the right screen.' : 'Put that screen before the input.';
    throw new InputError(`Hidden input is typed only on a screen that matches the recording. ${fix}`);
  }
  if (!place) {
    throw new InputError(`The screen does not have ${name}. Move the input with MultiChange, or record it again.`);
  }
  if (isSecret && !isHidden) throw new InputError(`Hidden input was not typed, because ${name} would show it.`);
  if (typedCells(text, place.field).length > place.room) {
    throw new InputError(`The text is too long for ${name}, which has room for ${place.room}.`);
  }
  const placed = { ...place, text, name };
  if (typeof at !== 'number') return inScreenOrder(at, position) === 0 ? placed : { ...placed, movedTo: position };
  const number = inputFieldsOf(live).findIndex((field) => inScreenOrder(field, position) === 0) + 1;
  return number === at || live.fields.length === 0 ? placed : { ...placed, movedTo: number || position };
}

/** The hidden entries must have their text. Throws an `InputError`. */
export function place({ entries, cursor }: Input, screens: InputScreens): { texts: ReplayedText[]; cursor?: Position } {
  const texts = entries.map((entry) => placeEntry(entry, screens));
  const last = texts.at(-1);
  // Left after a password, the cursor would give its length to every later screen.
  if (!cursor) return { texts, cursor: last?.field?.display === 'hidden' ? last.position : undefined };
  const moved = livePositionOf(cursor, screens) ?? cursor;
  if (isOnScreen(screens.live, moved)) return { texts, cursor: moved };
  throw new InputError(`The cursor cannot go to ${cursor.row},${cursor.column}, which is outside the screen.`);
}
