import { OperandError, parseOperands, takeWord } from '@greenroom/operands';
import type { Operands } from '@greenroom/operands';
import type { Position } from '@greenroom/tn3270';
import { typedCells } from '../image/apply-input.ts';
import { LIMITS } from '../model.ts';
import { BadValue, excerpt } from '../problem.ts';
import { charactersOf, composed, UNPRINTABLE } from '../syntax/characters.ts';
import { REQUEST_LIMITS } from './request.ts';
import type { AddField, ChangeRequest, InputRequest, RequestKind, ScreenId } from './request.ts';

export type Warn = (cause: string, fix: string) => void;
type Given = Operands<string>;

/** Besides SCREEN, AT and DESCRIPTION, which all take. */
export const OPERANDS: Record<RequestKind, string> = {
  'ADD-INPUT': 'LOCATION NUMBER VALUE',
  'REPLACE-INPUT': 'LOCATION NUMBER VALUE TO TO-LOCATION TO-NUMBER',
  'DELETE-INPUT': 'LOCATION NUMBER VALUE',
  'MOVE-INPUT': 'LOCATION NUMBER VALUE TO-LOCATION TO-NUMBER',
  'ADD-FIELD': 'TYPE LOCATION LENGTH VALUE INTENSITY NUMERIC AUTOSKIP MDT END-MARKER OVERLAP',
  'DELETE-FIELD': 'LOCATION LENGTH FILLER STOPPER OVERLAY',
  'MODIFY-CONSTANT': 'LOCATION LENGTH FROM TO',
  'ADD-SCRIPT': 'SCRIPT',
  'ERASE-INTERACTION': 'DATA DATA-AT PAUSE OUTPUT-ONLY',
};

const TYPES = { I: 'input', INPUT: 'input', O: 'output', OUTPUT: 'output' } as const;
const INTENSITIES = { N: 'normal', NORMAL: 'normal', H: 'high', HIGH: 'high', D: 'dark', DARK: 'dark' } as const;

function choice<T>(given: Given, keyword: string, meanings: Record<string, T>): T | undefined {
  const word = given.choice(keyword, Object.keys(meanings));
  return word === undefined ? undefined : meanings[word];
}

function text(given: Given, keyword: string): string | undefined {
  const value = given.text(keyword);
  if (value === undefined) return undefined;
  if (UNPRINTABLE.test(value)) {
    throw new BadValue(`${keyword} holds a tab, a line end or another control character.`, 'Use blanks.');
  }
  if (charactersOf(`-${value}`)[0] !== '-') {
    throw new BadValue(`${keyword} starts with an accent.`, 'Start it with the letter that has the accent.');
  }
  return composed(value);
}

function position(given: Given, keyword: string): Position | undefined {
  const parts = given.list(keyword);
  if (!parts) return undefined;
  const { rows, columns } = REQUEST_LIMITS;
  const [row, column] = parts.map((part) => (/^\d+$/.test(part) ? Number(part) : 0));
  if (parts.length === 2 && row >= 1 && row <= rows && column >= 1 && column <= columns) return { row, column };
  return given.reject(keyword, `a row from 1 to ${rows} and a column from 1 to ${columns}, as ${keyword}(5,18)`);
}

function screenId(given: Given, keyword: string, atKeyword: string): ScreenId | undefined {
  const id = text(given, keyword);
  if (id === undefined) return given.has(atKeyword) ? given.missing(keyword) : undefined;
  if (!id.trim()) throw new BadValue(`${keyword} is blank.`, 'Give a text that the screen shows.');
  const anywhere = /^\*+,\*+$/.test(given.list(atKeyword)?.join() ?? '');
  return { text: id, at: anywhere ? undefined : position(given, atKeyword) };
}

function inputPlace(given: Given, prefix = ''): Position | number | undefined {
  const [location, number] = [`${prefix}LOCATION`, `${prefix}NUMBER`];
  if (given.has(location) && given.has(number)) {
    throw new BadValue(`${location} and ${number} are both given.`, 'Keep one of the two.');
  }
  return position(given, location) ?? given.integer(number, 1, LIMITS.cells);
}

function noPlace(prefix = ''): never {
  throw new BadValue(`${prefix}LOCATION or ${prefix}NUMBER is required.`, `Add one, as ${prefix}LOCATION(5,18).`);
}

function inputRequest(kind: InputRequest['kind'], given: Given, screen: ScreenId): InputRequest {
  const input = inputPlace(given) ?? noPlace();
  const toInput = inputPlace(given, 'TO-');
  if (toInput !== undefined && typeof toInput !== typeof input) {
    throw new BadValue('One input is given by number and the other by location.', 'Give both in the same way.');
  }
  if (kind === 'ADD-INPUT') return { kind, screen, input, value: text(given, 'VALUE') ?? given.missing('VALUE') };
  const source = { screen, input, value: text(given, 'VALUE') || undefined };
  if (kind === 'DELETE-INPUT') return { kind, ...source };
  if (kind === 'MOVE-INPUT') return { kind, ...source, toInput: toInput ?? noPlace('TO-') };
  return { kind, ...source, to: text(given, 'TO') ?? given.missing('TO'), toInput };
}

const area = (given: Given): { location: Position; length: number } => ({
  location: position(given, 'LOCATION') ?? given.missing('LOCATION'),
  length: given.integer('LENGTH', 1, REQUEST_LIMITS.length) ?? given.missing('LENGTH'),
});

function areaText(given: Given, keyword: string): string | undefined {
  const value = text(given, keyword);
  const [cells, { length }] = [typedCells(value ?? '').length, area(given)];
  if (cells <= length) return value;
  throw new BadValue(`${keyword} takes ${cells} cells, and LENGTH is ${length}.`, 'Shorten it, or raise LENGTH.');
}

function addField(given: Given, screen: ScreenId, warn: Warn): AddField {
  const request: AddField = {
    kind: 'ADD-FIELD',
    screen,
    type: choice(given, 'TYPE', TYPES) ?? given.missing('TYPE'),
    ...area(given),
    value: areaText(given, 'VALUE') || undefined,
    intensity: choice(given, 'INTENSITY', INTENSITIES),
    numeric: given.yesOrNo('NUMERIC'),
    autoSkip: given.yesOrNo('AUTOSKIP'),
    mdt: given.yesOrNo('MDT'),
    endMarker: given.yesOrNo('END-MARKER'),
    overlap: given.yesOrNo('OVERLAP'),
  };
  const misplaced = request.type === 'output' && ['NUMERIC', 'AUTOSKIP'].find((keyword) => given.has(keyword));
  if (misplaced) throw new BadValue(`${misplaced} is for input fields only.`, 'Leave it out, or write TYPE(I).');
  if (request.autoSkip && request.endMarker === false) {
    throw new BadValue('AUTOSKIP(Y) needs an end marker, which is what makes the cursor skip.', 'Write END-MARKER(Y).');
  }
  if (request.value && request.type === 'input') {
    warn('VALUE has no effect: a new input field holds nulls.', 'Type into it with ADD-INPUT.');
  } else if (request.value && request.intensity === 'dark') {
    warn('VALUE has no effect: a script never holds the text of a dark field.', 'Leave it out.');
  }
  return request;
}

function requestOf(kind: RequestKind, given: Given, warn: Warn): ChangeRequest {
  const id = screenId(given, 'SCREEN', 'AT');
  if (kind === 'ERASE-INTERACTION') {
    const data = screenId(given, 'DATA', 'DATA-AT') ?? given.missing('DATA');
    return { kind, screen: id, data, pause: given.yesOrNo('PAUSE'), outputOnly: given.yesOrNo('OUTPUT-ONLY') };
  }
  const screen = id ?? given.missing('SCREEN');
  switch (kind) {
    case 'ADD-SCRIPT':
      return { kind, screen, script: given.text('SCRIPT')?.trim() ? text(given, 'SCRIPT')! : given.missing('SCRIPT') };
    case 'ADD-FIELD':
      return addField(given, screen, warn);
    case 'DELETE-FIELD': {
      const [stopper, overlay] = [given.yesOrNo('STOPPER'), given.yesOrNo('OVERLAY')];
      return { kind, screen, ...area(given), filler: areaText(given, 'FILLER') || undefined, stopper, overlay };
    }
    case 'MODIFY-CONSTANT': {
      const from = areaText(given, 'FROM') || undefined;
      return { kind, screen, ...area(given), from, to: areaText(given, 'TO') ?? given.missing('TO') };
    }
    default:
      return inputRequest(kind, given, screen);
  }
}

/** Parses operands, and turns an `OperandError` into a `BadValue`, which also says how to fix it. */
export function withOperands<T>(source: string, keywords: string, read: (given: Given) => T): T {
  try {
    return read(parseOperands(source, keywords.split(' ')));
  } catch (error) {
    if (!(error instanceof OperandError)) throw error;
    const fixes = { unknown: 'Correct or remove it.', conflict: 'Keep one.', bad: 'Correct it.', missing: 'Add it.' };
    throw new BadValue(error.message, fixes[error.fault]);
  }
}

/** Throws a `BadValue`. */
export function parseRequest(line: string, warn: Warn): ChangeRequest {
  const { word, rest } = takeWord(line);
  if (!Object.hasOwn(OPERANDS, word)) {
    const fix = `Start the line with * or with one of ${Object.keys(OPERANDS).join(', ')}.`;
    throw new BadValue(`${excerpt(word.split('(')[0])} is not a request.`, fix);
  }
  const kind = word as RequestKind;
  return withOperands(rest, `SCREEN AT ${OPERANDS[kind]} DESCRIPTION`, (given) => ({
    ...requestOf(kind, given, warn),
    description: text(given, 'DESCRIPTION') || undefined,
  }));
}
