/** ADD-FIELD, DELETE-FIELD and MODIFY-CONSTANT. */
import { Cell, cellText, fieldAt, fieldsOf, isOnScreen, offsetOf, positionOf } from '@greenroom/tn3270';
import type { FieldAttributes, FieldStart, Position, ScreenImage } from '@greenroom/tn3270';
import { counted } from '../counted.ts';
import { isInInputField, typedIn } from '../edit/entries.ts';
import { typedCells } from '../image/apply-input.ts';
import { isGap, reservedCells } from '../image/gaps.ts';
import { placesOn } from '../image/input-places.ts';
import { BadValue, excerpt } from '../problem.ts';
import { composed } from '../syntax/characters.ts';
import { formatPosition, formatSize } from '../syntax/places.ts';
import { followFields, followPlain } from './follow-fields.ts';
import type { Followed } from './follow-fields.ts';
import { styleForNewField } from './field-style.ts';
import { skipped } from './match.ts';
import type { Decision, Match } from './match.ts';
import { rewriteOutput } from './rewrite-output.ts';
import type { ScreenEdit } from './rewrite-output.ts';
import type { AddField, DeleteField, ModifyConstant } from './request.ts';

const DISPLAYS = { normal: 'normal', high: 'bright', dark: 'hidden' } as const;
const PROTECTED: FieldAttributes = { protected: true, numeric: false, display: 'normal', modified: false };
const TEXT_ONLY = 'The screen has no field records, so only its text is changed.';

const at = (screen: ScreenImage, offset: number): string => formatPosition(positionOf(screen, offset));
const textOf = ({ cells }: ScreenImage, offsets: readonly number[]): string =>
  offsets.map((offset) => cellText(cells[offset])).join('');

/** The offsets of an area, and of the cells before and after it. It may go on into the next row. */
function areaOf(
  screen: ScreenImage,
  { location, length }: { location: Position; length: number },
): { body: number[]; before: number; after: number } {
  const total = screen.cells.length;
  const first = offsetOf(screen, location);
  if (!isOnScreen(screen, location) || first + length > total || length + 2 > total) {
    const cause = `The ${formatSize(screen)} screen has no room for ${counted(length, 'cell')} at ${formatPosition(location)}.`;
    throw new BadValue(cause, 'Correct LOCATION or LENGTH.');
  }
  const body = Array.from({ length }, (_, index) => first + index);
  return { body, before: (first + total - 1) % total, after: (first + length) % total };
}

/** `offsets` follow one another. `body` among them get the text and then blanks, and all others nulls. */
function cellsFor(
  screen: ScreenImage,
  offsets: readonly number[],
  body: readonly number[],
  text?: string,
): Map<number, string> {
  const edges = [offsets[0], (offsets.at(-1)! + 1) % screen.cells.length];
  const cut = edges.find((offset) => screen.cells[offset] === Cell.rightHalf);
  if (cut !== undefined) {
    throw new BadValue(
      `A double-byte character would lose a half at ${at(screen, cut)}.`,
      'Correct LOCATION or LENGTH.',
    );
  }
  const cells = new Map<number, string>(offsets.map((offset) => [offset, Cell.null]));
  if (text === undefined) return cells;
  const written = typedCells(composed(text));
  body.forEach((offset, index) => {
    if (written[index] === Cell.rightHalf && offset % screen.columns === 0) {
      throw new BadValue('A double-byte character would be split over two rows.', 'Move the text by a column.');
    }
    cells.set(offset, written[index] ?? ' ');
  });
  return cells;
}

const attributesOf = (screen: ScreenImage): Map<number, FieldStart> =>
  new Map(screen.fields.map((field) => [offsetOf(screen, field), field]));

/** What a change of attributes does beyond its own cells, which its author may not have meant. */
function sideEffects(screen: ScreenImage, after: ScreenImage, cells: ScreenEdit['cells']): string[] {
  const lengths = new Map(
    fieldsOf(screen).map((field) => [offsetOf(screen, field), field.protected ? undefined : field.length]),
  );
  const notes = fieldsOf(after).flatMap((field) => {
    const old = lengths.get(offsetOf(screen, field));
    if (field.protected || old === undefined || old === field.length) return [];
    return `The input field at ${formatPosition(field)} now has ${counted(field.length, 'cell')}.`;
  });
  const reserved = reservedCells(after);
  const newlyHidden = screen.cells.findIndex((cell, offset) => reserved[offset] && !isGap(cell) && !cells.has(offset));
  return newlyHidden < 0 ? notes : [...notes, `The text at ${at(screen, newlyHidden)} is now in a hidden field.`];
}

function decision(
  match: Match,
  edit: ScreenEdit,
  followed: Followed,
  sentences: readonly (string | false)[],
): Decision {
  const changes = [...rewriteOutput(match.output, match.screen, edit), ...followed.changes];
  if (changes.length === 0) return skipped('The screen has no field records, and already has this text.');
  return { status: 'changed', detail: [...sentences.filter(Boolean), ...followed.notes].join(' '), changes };
}

function withFields(
  match: Match,
  edit: Omit<ScreenEdit, 'fields'>,
  attributes: Map<number, FieldStart>,
  sentences: (string | false)[],
): Decision {
  const fields = [...attributes].sort(([a], [b]) => a - b).map(([, field]) => field);
  const after = { ...match.screen, fields };
  const notes = sideEffects(match.screen, after, edit.cells);
  return decision(match, { ...edit, fields }, followFields(match, after), [...sentences, ...notes]);
}

function assertFree({ screen, inputs }: Match, offsets: readonly number[], marker?: number): void {
  const fix = 'Move the field, or write OVERLAP(Y).';
  const attributes = attributesOf(screen);
  const overwritten = offsets.find((offset) => attributes.has(offset));
  if (overwritten !== undefined) {
    const cause = `There is a field attribute at ${at(screen, overwritten)}.`;
    throw new BadValue(cause, overwritten === marker ? 'It ends the new field, so write END-MARKER(N).' : fix);
  }
  const findPlace = placesOn(screen);
  const start = positionOf(screen, offsets[0]);
  const place = findPlace(start)!;
  if (isInInputField(place) && place.field!.row === start.row) {
    throw new BadValue(`The field would overlay the input field at ${formatPosition(place.field!)}.`, fix);
  }
  if (place.field) return;
  // Without field records, an input field is known only by what was typed in it.
  for (const { entry, place: typed } of inputs.flatMap((input) => typedIn(input, findPlace))) {
    const length = Math.max(1, typedCells(entry.text).length);
    if (!typed || !offsets.some((offset) => offset >= typed.offset && offset < typed.offset + length)) continue;
    throw new BadValue(`The field would overlay the input at ${at(screen, typed.offset)}.`, fix);
  }
}

/** The end marker keeps the attributes of the cells after it, if those were protected. */
function markerAt(screen: ScreenImage, position: Position, { type, autoSkip = false }: AddField): FieldStart {
  const around = screen.fields[placesOn(screen)(position)!.fieldIndex];
  const look = around.protected ? { ...around, modified: false } : PROTECTED;
  return { ...look, ...position, numeric: type === 'input' ? autoSkip : look.numeric };
}

export function addField(match: Match, request: AddField): Decision {
  const { screen } = match;
  const { type, location, length, value = '', intensity = 'normal', endMarker = true } = request;
  const { body, before, after } = areaOf(screen, request);
  const offsets = [before, ...body, ...(endMarker ? [after] : [])];
  if (!request.overlap) assertFree(match, offsets, endMarker ? after : undefined);
  const cells = cellsFor(screen, offsets, body, type === 'output' && intensity !== 'dark' ? value : undefined);
  const covered = textOf(screen, offsets).trim();
  const sentences = [
    `Added an ${type} field of ${counted(length, 'cell')} at ${formatPosition(location)}.`,
    covered !== '' && `It covers ${excerpt(covered)}.`,
  ];
  if (screen.fields.length === 0) {
    return decision(match, { cells, fields: [] }, followPlain(match, body, `add ${type}`), [...sentences, TEXT_ONLY]);
  }
  const attributes = attributesOf(screen);
  const overwritten = offsets.filter((offset) => attributes.delete(offset));
  const kind: FieldAttributes = {
    protected: type === 'output',
    numeric: request.numeric ?? false,
    display: DISPLAYS[intensity],
    modified: request.mdt ?? false,
  };
  attributes.set(before, { ...positionOf(screen, before), ...kind, ...styleForNewField(screen, location, kind) });
  if (endMarker) attributes.set(after, markerAt(screen, positionOf(screen, after), request));
  return withFields(match, { cells }, attributes, [
    ...sentences,
    overwritten.length > 0 && `It overwrites ${counted(overwritten.length, 'attribute')}.`,
  ]);
}

export function deleteField(match: Match, request: DeleteField): Decision {
  const { screen } = match;
  const { body, before, after } = areaOf(screen, request);
  const where = formatPosition(request.location);
  const filler = request.filler || undefined;
  const held = textOf(screen, body).trim();
  const deleted = `Deleted the field at ${where}${held ? `, which held ${excerpt(held)}` : ''}.`;
  if (screen.fields.length === 0) {
    const edit = { cells: cellsFor(screen, body, body, filler), fields: [], unmask: true };
    return decision(match, edit, followPlain(match, body, 'delete'), [deleted, TEXT_ONLY]);
  }
  const attributes = attributesOf(screen);
  if (!attributes.delete(before)) {
    const around = formatPosition(fieldAt(screen, request.location)!);
    throw new BadValue(`No field starts at ${where}.`, `Give a field's first character: the one here is at ${around}.`);
  }
  const inside = body.filter((offset) => attributes.delete(offset));
  if (inside.length > 0 && !request.overlay) {
    throw new BadValue(`There is a field attribute at ${at(screen, inside[0])}.`, 'Lower LENGTH, or write OVERLAY(Y).');
  }
  // The attribute of an input field that follows at once is not an end marker.
  const stopper = request.stopper === true && attributes.get(after)?.protected === true && attributes.delete(after);
  const cells = cellsFor(screen, [before, ...body, ...(stopper ? [after] : [])], body, filler);
  return withFields(match, { cells, unmask: true }, attributes, [
    deleted,
    inside.length > 0 && `Also deleted ${counted(inside.length, 'attribute')} inside it.`,
    stopper && 'Also deleted its stopper.',
  ]);
}

export function modifyConstant({ screen, output }: Match, request: ModifyConstant): Decision {
  const { body } = areaOf(screen, request);
  const where = formatPosition(request.location);
  const cells = cellsFor(screen, body, body, request.to);
  const held = textOf(screen, body).trimEnd();
  const isShift = (offset: number): boolean =>
    screen.cells[offset] === Cell.shiftOut || screen.cells[offset] === Cell.shiftIn;
  const readings = [
    held,
    textOf(
      screen,
      body.filter((offset) => !isShift(offset)),
    ).trimEnd(),
  ];
  const holds = (text: string): boolean => readings.includes(composed(text).trimEnd());
  if (holds(request.to)) return skipped(`The text at ${where} is ${excerpt(held)} already.`);
  if (request.from && !holds(request.from)) {
    throw new BadValue(
      `The text at ${where} is ${excerpt(held)}, not ${excerpt(request.from)}.`,
      'Check LOCATION, LENGTH and FROM.',
    );
  }
  const reserved = reservedCells(screen);
  const lost = body.find((offset) => reserved[offset] && !isGap(cells.get(offset)!));
  if (lost !== undefined) {
    const cause = `The new text would not show at ${at(screen, lost)}, which is a field attribute or in a hidden field.`;
    throw new BadValue(cause, 'Shorten it, or use DELETE-FIELD and ADD-FIELD.');
  }
  const detail = `Changed ${excerpt(held)} to ${excerpt(request.to)} at ${where}.`;
  const old = { text: readings[1], replacement: request.to };
  return { status: 'changed', detail, changes: rewriteOutput(output, screen, { cells }), old };
}
