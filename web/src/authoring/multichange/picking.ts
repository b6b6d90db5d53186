/** Turns a selection on a screen into values for the request form. */
import { applyInput, inputFieldsOf, widthOf } from '@greenroom/script';
import type { Area, CellRange, Script, TypedRange } from '@greenroom/script';
import { REQUEST_LIMITS } from '@greenroom/script/multichange';
import type { RequestKind } from '@greenroom/script/multichange';
import {
  BOUNDARY,
  Cell,
  cellText,
  fieldAt,
  isOnScreen,
  linesOf,
  offsetOf,
  positionOf,
  ScreenText,
  textAt,
} from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import { placed } from './form.ts';
import type { Form, Spot } from './form.ts';
import { isAboutArea, isAboutInput } from './kinds.ts';

/** A screen as the host sent it, and with what was then typed on it. */
export interface Step {
  readonly output: ScreenImage;
  readonly screen: ScreenImage;
  readonly typed: readonly TypedRange[];
}

/** `index` is that of an output among the groups. */
export function stepAt({ groups }: Script, index: number): Step | undefined {
  const [group, next] = [groups[index], groups[index + 1]];
  if (group?.kind !== 'output') return undefined;
  const output = group.read().screen;
  return next?.kind === 'input'
    ? { output, ...applyInput(next.read(), output) }
    : { output, screen: output, typed: [] };
}

/** An approximate match, used only to choose the screen to show first. */
export const shows = (screen: ScreenImage, text: string): boolean =>
  linesOf(screen).some((line) => line.includes(text));

/** In the order in which they are asked for. */
export function spotsOf(kind: RequestKind): { spot: Spot; label: string; advice: string }[] {
  const screen = {
    spot: 'screen',
    label: 'Screen ID',
    advice: 'Select text that only this screen has, such as its title.',
  } as const;
  const location = (advice: string) => ({ spot: 'location', label: 'Location', advice }) as const;
  const target = {
    spot: 'target',
    label: 'New location',
    advice: 'Select the field that the typing moves to.',
  } as const;
  if (kind === 'ERASE-INTERACTION') {
    return [{ spot: 'data', label: 'Data ID', advice: 'Select text that only the screens to erase have.' }, screen];
  }
  if (kind === 'ADD-SCRIPT') return [screen];
  if (kind === 'MODIFY-CONSTANT') return [screen, location('Select the text to change.')];
  if (kind === 'ADD-FIELD') return [screen, location('Drag over the place for the new field.')];
  if (kind === 'DELETE-FIELD') return [screen, location('Select the field to delete.')];
  const field = location('Select the field that is typed in.');
  return kind === 'MOVE-INPUT' || kind === 'REPLACE-INPUT' ? [screen, field, target] : [screen, field];
}

const WORD = `[^ .:${BOUNDARY}][^ ${BOUNDARY}]*`;
const PHRASE = new RegExp(`${WORD}(?: ${WORD})*`);

/** A click takes the words around it, up to two blanks, a leader or a field attribute. A drag takes what it covers. */
function textUnder(screen: ScreenImage, { row, column, width }: Area): CellRange {
  const start = offsetOf(screen, { row, column: 1 });
  const cells = screen.cells.slice(start, start + screen.columns);
  if (width > 1) {
    const first = column > 1 && cells[column - 1] === Cell.rightHalf ? column - 1 : column;
    return {
      row,
      column: first,
      length: column + width - first + (cells[column + width - 1] === Cell.rightHalf ? 1 : 0),
    };
  }
  for (const field of screen.fields) if (field.row === row) cells[field.column - 1] = BOUNDARY;
  const phrase = new ScreenText(cells).findAll(PHRASE).find((run) => run.start < column && column <= run.end);
  return phrase ? { row, column: phrase.start + 1, length: phrase.end - phrase.start } : { row, column, length: 1 };
}

function pickId({ output }: Step, spot: Spot, area: Area): Partial<Form> | string {
  const range = textUnder(output, area);
  const text = textAt(output, range, range.length);
  if (!text.trim()) return 'The host shows no text there. Select a title or a label.';
  const column = range.column + text.length - text.trimStart().length;
  return { [spot]: text.trim(), ...placed(spot, { row: range.row, column }) };
}

function pickInput({ output, screen, typed }: Step, form: Form, spot: Spot, area: Area): Partial<Form> | string {
  const field = fieldAt(output, area);
  if (field?.protected) return 'Nothing can be typed there. Select an input field.';
  const isSame = (at: Position): boolean => {
    const other = fieldAt(output, at);
    return other?.row === field?.row && other?.column === field?.column;
  };
  const typing = spot === 'location' && form.kind !== 'ADD-INPUT' ? typed.find(isSame) : undefined;
  const at = form.style === 'number' ? inputFieldsOf(output).findIndex(isSame) + 1 || 1 : (typing ?? field ?? area);
  if (form.kind !== 'REPLACE-INPUT' || spot === 'target') return placed(spot, at);
  return { ...placed(spot, at), value: typing ? textAt(screen, typing, typing.length).trimEnd() : '' };
}

function pickArea({ output }: Step, { kind }: Form, area: Area): Partial<Form> {
  let range = kind === 'ADD-FIELD' ? { ...area, length: area.width } : textUnder(output, area);
  const field = kind === 'DELETE-FIELD' && area.width === 1 ? fieldAt(output, area) : undefined;
  // The last label of a row runs on over the blank rows below it.
  if (field)
    range =
      field.length <= REQUEST_LIMITS.length
        ? field
        : { ...field, length: Math.min(REQUEST_LIMITS.length, widthOf(field.text.trimEnd()) || 1) };
  const change = { ...placed('location', range), length: String(range.length) };
  return kind === 'MODIFY-CONSTANT' ? { ...change, value: textAt(output, range, range.length).trimEnd() } : change;
}

/** What to fill in, or a message that says why this selection cannot be used. */
export function pick(step: Step, form: Form, spot: Spot, area: Area): Partial<Form> | string {
  if (spot === 'screen' || spot === 'data') return pickId(step, spot, area);
  return isAboutInput(form.kind) ? pickInput(step, form, spot, area) : pickArea(step, form, area);
}

/** The cells that a form names, where they are on this screen. */
export function rangeOf(screen: ScreenImage, form: Form, spot: Spot): (CellRange & { hidden?: boolean }) | undefined {
  const isId = spot === 'screen' || spot === 'data';
  const at =
    !isId && isAboutInput(form.kind) && form.style === 'number'
      ? inputFieldsOf(screen)[Number(form[`${spot}Number`]) - 1]
      : { row: Number(form[`${spot}Row`]), column: Number(form[`${spot}Column`]) };
  if (!at || !isOnScreen(screen, at)) return undefined;
  const { row, column } = at;
  const within = (length: number): CellRange => ({ row, column, length: Math.min(length, screen.columns) || 1 });
  if (isId) return within(widthOf(form[spot]));
  if (isAboutArea(form.kind)) return within(Number(form.length));
  const field = fieldAt(screen, at);
  if (!field || field.protected) return within(1);
  return {
    ...within(field.length - (offsetOf(screen, at) - offsetOf(screen, field))),
    hidden: field.display === 'hidden',
  };
}

/** The cells whose character differs, and the fields that only `screen` has. */
export function differences(screen: ScreenImage, other: ScreenImage): CellRange[] {
  if (screen.rows !== other.rows || screen.columns !== other.columns) return [];
  const differs = screen.cells.map((cell, offset) => cellText(cell) !== cellText(other.cells[offset]));
  const starts = new Set(inputFieldsOf(other).map((field) => offsetOf(other, field)));
  for (const field of inputFieldsOf(screen)) {
    const start = offsetOf(screen, field);
    if (!starts.has(start)) differs.fill(true, start, start + field.length);
  }
  // One mark for a phrase, though a letter or two of it are the same.
  const flags = differs.map((flag, offset) =>
    flag || (differs[offset - 1] && screen.cells[offset] === Cell.rightHalf) ? '#' : ' ',
  );
  return [...flags.join('').matchAll(/#+(?: {1,2}#+)*/g)].map(({ 0: run, index }) => ({
    ...positionOf(screen, index),
    length: run.length,
  }));
}
