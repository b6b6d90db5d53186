import { inScreenOrder, offsetOf, ScreenText } from '@greenroom/tn3270';
import type { Position } from '@greenroom/tn3270';
import type { Output } from '../model.ts';

/** What is left out of the comparison of every screen. */
export interface Masks {
  /** In screen order with both ends included, as in a `<MASK>` record. */
  readonly ranges?: readonly { readonly from: Position; readonly to: Position }[];
  /** Text in one row that may change, provided that it matches on both screens. */
  readonly patterns?: readonly RegExp[];
  /** The LU of the live connection. Where the host shows it, the recording may show another LU of the same pool. */
  readonly lu?: string;
  /** Leaves out the cells in which the recording has a run of asterisks, as masking in the editor leaves them. */
  readonly asterisks?: boolean;
}

/** A recorded screen, with the masks that its script gives it. */
export type Expected = Pick<Output, 'screen' | 'masks'>;
export type IsMasked = (position: Position) => boolean;

export function maskOf({ screen, masks }: Expected, { ranges = [], asterisks }: Masks): IsMasked {
  const own = new Uint8Array(screen.cells.length);
  for (const mask of masks) own.fill(1, offsetOf(screen, mask), offsetOf(screen, mask) + mask.length);
  if (asterisks)
    for (const { start, end } of new ScreenText(screen.cells).findAll(/[*＊]{2,}/)) own.fill(1, start, end);
  return (position) =>
    (position.column <= screen.columns && own[offsetOf(screen, position)] === 1) ||
    ranges.some(({ from, to }) => inScreenOrder(from, position) <= 0 && inScreenOrder(position, to) <= 0);
}

const DAY = String.raw`(?:[0-2]?\d|3[01])`;
const YEAR = String.raw`(?:19|20)?\d\d`;
const HOUR = String.raw`(?:[01]?\d|2[0-4])`;
const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const WEEKDAY = '(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?';

const DATES = [
  ...['-', '/', '\\.'].flatMap((mark) => [[YEAR, DAY, DAY].join(mark), [DAY, DAY, YEAR].join(mark)]),
  `${DAY}[ -]?${MONTH}[ -]?${YEAR}`,
  `${MONTH} {1,2}${DAY},? ${YEAR}`,
];
const TIMES = [
  String.raw`${HOUR}:[0-5]\d(?::[0-5]\d(?:[.,]\d{1,6})?)?(?: ?[ap]m)?`,
  String.raw`${HOUR}\.[0-5]\d\.[0-5]\d`,
];

/** Not as part of a longer code, such as an account number or an IP address. */
const standingAlone = (source: string): RegExp =>
  new RegExp(String.raw`(?<![a-z\d]|\d[-/.:])(?:${source})(?![a-z\d]|[-/.:]\d)`, 'i');

export const DATES_AND_TIMES: readonly RegExp[] = [
  standingAlone(`(?:${WEEKDAY},? {1,2})?(?:${DATES.join('|')})`),
  standingAlone(TIMES.join('|')),
];
