/** Which sessions the table shows, and in what order. */
import type { ConnectionInfo } from '@greenroom/gateway-client/admin';

export interface Row extends ConnectionInfo {
  /** The gateway no longer lists it. It keeps its place for now. */
  readonly isGone?: boolean;
}

export const fromOf = ({ forwardedFor, address = '' }: ConnectionInfo): string =>
  forwardedFor ?? address.replace(/^::ffff:/, '');

/** What is unusual about a session. */
export const tagsOf = ({ state, isPrinter, task }: ConnectionInfo): string[] => [
  ...(state === 'open' ? [] : [state]),
  ...(isPrinter ? ['printer'] : []),
  ...(task ? [`task ${task}`] : []),
];

const { compare } = new Intl.Collator(undefined, { numeric: true });

export const COLUMNS = {
  User: (one, other) => compare(one.user ?? '', other.user ?? ''),
  Host: (one, other) => compare(one.host, other.host),
  LU: (one, other) => compare(one.lu ?? '', other.lu ?? ''),
  From: (one, other) => compare(fromOf(one), fromOf(other)),
  Since: (one, other) => one.since - other.since,
  Idle: (one, other) => other.idleSeconds - one.idleSeconds,
} satisfies Record<string, (one: ConnectionInfo, other: ConnectionInfo) => number>;

export interface Choice {
  readonly search: string;
  readonly column: keyof typeof COLUMNS;
  readonly isReversed: boolean;
}

/** Those that have every word of the search. Equal ones go by their IDs, so that no refresh swaps them. */
export function arrange(connections: readonly ConnectionInfo[], { search, column, isReversed }: Choice): Row[] {
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  const matches = (one: ConnectionInfo): boolean => {
    const text = [one.user, one.host, one.lu, fromOf(one), ...tagsOf(one)].join(' ').toLowerCase();
    // A part of a word would be found in every replica's name, and in many IDs.
    return words.every((word) => text.includes(word) || word === one.id || word === one.replica.toLowerCase());
  };
  const sorted = connections
    .filter(matches)
    .sort((one, other) => COLUMNS[column](one, other) || (one.id < other.id ? -1 : 1));
  return isReversed ? sorted.reverse() : sorted;
}

/** The rows of `shown` in their places, with the latest values. New ones come last. */
export function keepPlaces(shown: readonly Row[], latest: readonly ConnectionInfo[], choice: Choice): Row[] {
  const byId = new Map(latest.map((one) => [one.id, one]));
  const kept = shown.map((row) => byId.get(row.id) ?? { ...row, isGone: true });
  for (const { id } of shown) byId.delete(id);
  return [...kept, ...arrange([...byId.values()], choice)];
}
