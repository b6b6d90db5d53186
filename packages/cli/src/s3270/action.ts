import type { Emulator } from './emulator.ts';

/** The lines to print. An action fails by throwing. */
export type Data = readonly string[] | void;

export interface Action {
  /** The least and the most arguments. None by default. */
  readonly takes?: readonly [least: number, most: number];
  run(emulator: Emulator, args: readonly string[]): Data | Promise<Data>;
}

export type Actions = Readonly<Record<string, Action>>;

/** Names are read in any case, and may be cut short while that leaves only one. */
export function findByName<Name extends string>(
  names: readonly Name[],
  wanted: string,
): Name | 'ambiguous' | undefined {
  if (names.includes(wanted as Name)) return wanted as Name;
  const lower = wanted.toLowerCase();
  const matches = names.filter((name) => name.toLowerCase().startsWith(lower));
  return matches.find((name) => name.length === lower.length) ?? (matches.length > 1 ? 'ambiguous' : matches[0]);
}

/** As C's atoi does, which is how s3270 reads its numbers. */
export const toInteger = (text: string): number => Number.parseInt(text, 10) || 0;
