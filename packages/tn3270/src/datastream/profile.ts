import type { CodePage } from '@greenroom/codepages';
import type { ScreenSize } from '../image/image.ts';

/** The fixed properties of a terminal. */
export interface DeviceProfile {
  /** The largest screen. */
  readonly size: ScreenSize;
  readonly color: boolean;
  readonly codePage: CodePage;
  /** It may change from one connection to the next. */
  reportBackground?: boolean;
  /**
   * Follow x3270 where it departs from the architecture. Only the s3270 protocol sets this, since its scripts must get
   * what s3270 would give them. docs/conformance.md has the list.
   */
  readonly x3270Quirks: boolean;
}

export const DEFAULT_SIZE: ScreenSize = { rows: 24, columns: 80 };

/** What a 14-bit address can reach. */
export const MAX_CELLS = 0x3fff;

export function isPossibleSize({ rows, columns }: ScreenSize): boolean {
  const whole = Number.isInteger(rows) && Number.isInteger(columns);
  return whole && rows >= DEFAULT_SIZE.rows && columns >= DEFAULT_SIZE.columns && rows * columns <= MAX_CELLS;
}
