import { Cell } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { placesOn } from '../image/input-places.ts';
import { FORMAT_VERSION } from '../model.ts';
import type { Entry, Header, Input, Output, Popup } from '../model.ts';
import { formatFieldAttributes, formatStyle } from '../syntax/attributes.ts';
import { keyName } from '../syntax/keys.ts';
import { joinLines, oneLine, splitLines } from '../syntax/lines.ts';
import { DEFAULT_SIZE, formatPosition, formatRange, formatSize } from '../syntax/places.ts';
import { formatPopupText } from '../syntax/popup-text.ts';
import { formatDuration } from '../syntax/times.ts';
import { formatTypedText } from '../syntax/typed-text.ts';
import { describeCells } from './cells.ts';

/** What both kinds of group may carry. */
export interface GroupOptions {
  /** The number after the opening tag. It helps a person to find the image, and means nothing else. */
  readonly sequence?: number;
  readonly chapter?: string;
  readonly pause?: boolean;
}

const LINE_WIDTH = 80;
const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** One record, or none for an empty value. */
export function record(tag: string, value?: string): string[] {
  const text = oneLine(value ?? '').trim();
  return text ? [`<${tag}>${text}`] : [];
}

/** Places that have the same words share their records, which keeps a screen of a hundred fields to a few lines. */
export function placeRecords(tag: string, items: readonly (readonly [place: string, words: string])[]): string[] {
  const lines: { places: string; words: string }[] = [];
  const lastWith = new Map<string, { places: string }>();
  for (const [place, words] of items) {
    const last = lastWith.get(words);
    if (last && `<${tag}>${last.places} ${place} ${words}`.length <= LINE_WIDTH) last.places += ` ${place}`;
    else {
      const line = { places: place, words };
      lines.push(line);
      lastWith.set(words, line);
    }
  }
  return lines.flatMap(({ places, words }) => record(tag, `${places} ${words}`));
}

function group(tag: string, { sequence, chapter, pause }: GroupOptions, records: readonly string[]): string {
  return joinLines([
    ...record('CHAPTER', chapter),
    `<${tag}>${sequence?.toString().padStart(7, '0') ?? ''}`,
    ...records,
    ...(pause ? ['<PAUSE>'] : []),
    `</${tag}>`,
  ]);
}

export function formatHeader({ title, description, codePage }: Header = {}): string {
  return joinLines([
    `<GREENROOM>${FORMAT_VERSION}`,
    ...record('TITLE', title),
    ...(description ? splitLines(description).map((line) => `<DESCRIPTION>${oneLine(line)}`) : []),
    ...record('CODEPAGE', codePage),
  ]);
}

const popupRecords = (popup: Popup): string[] => [
  `<POP>${formatPosition(popup)}`,
  ...formatPopupText(popup.lines),
  '</POP>',
];

export const formatPopup = (popup: Popup): string => joinLines(popupRecords(popup));

function needsSize({ rows, columns, cells }: ScreenImage): boolean {
  // Without a size, a character that is split over two rows would widen the screen.
  const splitsCharacter = cells.some((cell, offset) => cell === Cell.rightHalf && offset % columns === 0);
  return rows !== DEFAULT_SIZE.rows || columns !== DEFAULT_SIZE.columns || splitsCharacter;
}

export function formatOutput(output: Pick<Output, 'screen'> & Partial<Output> & GroupOptions): string {
  const { screen, popups = [], masks = [], responseTime } = output;
  const { rows, ranges } = describeCells(screen);
  const fields = screen.fields.map((field) => [formatPosition(field), formatFieldAttributes(field)] as const);
  const styles = screen.styles.map((run) => [formatRange(screen, run), formatStyle(run)] as const);
  const cells = ranges.map((range) => [formatRange(screen, range), range.word] as const);
  const masked = masks.map((mask) => [formatRange(screen, mask), ''] as const);
  return group('OUTPUT', output, [
    ...(responseTime === undefined ? [] : record('RESPONSE', formatDuration(responseTime))),
    ...(needsSize(screen) ? record('SIZE', formatSize(screen)) : []),
    ...rows.flatMap((text, index) => (text ? [`<S${twoDigits(index + 1)}>${text}`] : [])),
    ...placeRecords('FIELD', fields),
    ...placeRecords('STYLE', styles),
    ...placeRecords('CELLS', cells),
    ...placeRecords('MASK', masked),
    ...record('CURSOR', screen.cursor && formatPosition(screen.cursor)),
    ...popups.flatMap(popupRecords),
  ]);
}

export function entryRecord({ at, text, hidden }: Entry): string {
  if (hidden) return `<HIDDEN>${typeof at === 'number' ? at : formatPosition(at)}`;
  return `<I${typeof at === 'number' ? twoDigits(at) : `(${formatPosition(at)})`}>${formatTypedText(text)}`;
}

/**
 * `screen` is the one that was typed on. It tells which fields are hidden: their text becomes a marker, and a cursor
 * in one goes to its start, because it would give the length away.
 */
export function formatInput(input: Input & GroupOptions, screen: ScreenImage): string {
  const findPlace = placesOn(screen);
  const entries = input.entries.map((entry) => {
    const field = findPlace(entry.at)?.field;
    if (field?.display !== 'hidden') return entry;
    return { at: typeof entry.at === 'number' ? entry.at : field, text: '', hidden: true };
  });
  const cursorField = input.cursor && findPlace(input.cursor)?.field;
  const cursor = cursorField?.display === 'hidden' && !cursorField.protected ? cursorField : input.cursor;
  const { thinkTime, clockTime } = input;
  const at = clockTime ? ` AT ${clockTime}` : '';
  return group('INPUT', input, [
    ...(thinkTime === undefined ? [] : record('THINK', formatDuration(thinkTime) + at)),
    `<KEY>${keyName(input.key)}`,
    ...entries.map(entryRecord),
    ...record('CURSOR', cursor && formatPosition(cursor)),
  ]);
}
