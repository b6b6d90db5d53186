/** Finds where a recorded input goes on the live screen, before anything is typed. */
import { inputFieldsOf, placesOn, typedCells } from '@greenroom/script';
import type { Entry, Input } from '@greenroom/script';
import { inScreenOrder, isOnScreen, labelOf, offsetOf, positionOf } from '@greenroom/tn3270';
import type { Field, Position, ScreenImage } from '@greenroom/tn3270';

/** An input cannot be typed. The message never quotes it. */
export class InputError extends Error {}

export interface Stroke {
  readonly position: Position;
  readonly text: string;
  /** The cells from the position to the end of its field. */
  readonly room: number;
  readonly field?: Field;
  /** The field as a message calls it. */
  readonly name: string;
  /** How the script would give the place today, where that is not how it does. */
  readonly movedTo?: Position | number;
}

export interface Stage {
  readonly live: ScreenImage;
  /** Missing where no screen stands right before the input. */
  readonly recorded?: ScreenImage;
  readonly matches: boolean;
}

/** Today's field for a recorded one: the only one with its label, or else the one in its place. */
function counterpart(field: Field, recorded: ScreenImage, live: ScreenImage): Field | undefined {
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
function follow(at: Position | number, { live, recorded, matches }: Stage): Position | undefined {
  const screen = recorded?.fields.length ? recorded : live;
  const place = placesOn(screen)(at);
  if (!place) return undefined;
  const { field, offset, room } = place;
  if (matches || screen === live || !field || field.protected || room === 0) return positionOf(screen, offset);
  const today = counterpart(field, screen, live);
  return today && positionOf(live, offsetOf(live, today) + Math.min(field.length - room, today.length - 1));
}

function nameOf(at: Position | number, recorded?: ScreenImage): string {
  const field = recorded && placesOn(recorded)(at)?.field;
  const label = field && !field.protected && labelOf(recorded, field);
  if (label) return `the field "${label}"`;
  return typeof at === 'number' ? `input field ${at}` : `the field at ${at.row},${at.column}`;
}

function strokeOf({ at, text, hidden }: Entry, stage: Stage): Stroke {
  const { live, recorded, matches } = stage;
  const name = nameOf(at, recorded);
  const position = follow(at, stage);
  const place = position && placesOn(live)(position);
  const isHidden = place?.field?.display === 'hidden';
  // A script that was typed by hand may hold a password as plain text.
  const wasHidden = recorded && placesOn(recorded)(at)?.field?.display === 'hidden';
  const isSecret = hidden || (text !== '' && (isHidden || wasHidden));

  if (isSecret && !(recorded && matches)) {
    const fix = recorded ? 'Mask what differs, if it is the right screen.' : 'Put that screen before the input.';
    throw new InputError(`Hidden input is typed only on a screen that matches the recording. ${fix}`);
  }
  if (!position || !place?.room || place.field?.protected) {
    throw new InputError(`The screen does not have ${name}. Move the input with MultiChange, or record it again.`);
  }
  if (isSecret && !isHidden) throw new InputError(`Hidden input was not typed, because ${name} would show it.`);
  if (typedCells(text, place.field).length > place.room) {
    throw new InputError(`The text is too long for ${name}, which has room for ${place.room}.`);
  }
  const stroke = { position, text, name, room: place.room, field: place.field };
  if (typeof at !== 'number') return inScreenOrder(at, position) === 0 ? stroke : { ...stroke, movedTo: position };
  const number = inputFieldsOf(live).findIndex((field) => inScreenOrder(field, position) === 0) + 1;
  return number === at || live.fields.length === 0 ? stroke : { ...stroke, movedTo: number || position };
}

/** The hidden entries must have their text. Throws an `InputError`. */
export function place({ entries, cursor }: Input, stage: Stage): { strokes: Stroke[]; cursor?: Position } {
  const strokes = entries.map((entry) => strokeOf(entry, stage));
  const last = strokes.at(-1);
  // Left after a password, the cursor would give its length to every later screen.
  if (!cursor) return { strokes, cursor: last?.field?.display === 'hidden' ? last.position : undefined };
  const today = follow(cursor, stage) ?? cursor;
  if (isOnScreen(stage.live, today)) return { strokes, cursor: today };
  throw new InputError(`The cursor cannot go to ${cursor.row},${cursor.column}, which is outside the screen.`);
}
