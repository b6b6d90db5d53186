/** Something in a valid script that does not play as its author is likely to have meant. */
export interface Warning {
  readonly line: number;
  readonly cause: string;
  readonly fix: string;
  /** The viewer misses nothing by it, or it may well be meant, as an unknown tag may. */
  readonly minor?: boolean;
}
