import type { Position } from '@greenroom/tn3270';

/** What is left out of the comparison of every screen. */
export interface Masks {
  /** In screen order with both ends included, as in a `<MASK>` record. */
  readonly ranges?: readonly { readonly from: Position; readonly to: Position }[];
  /** Text in one row that may change, provided that it matches on both screens. */
  readonly patterns?: readonly RegExp[];
  /** The LU of the live connection. A host that shows it showed another of its pool in the recording. */
  readonly lu?: string;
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
