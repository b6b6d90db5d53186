import type { CodePage } from '@greenroom/codepages';
import type { ScreenSize } from '../image/image.ts';

/** What a terminal is. */
export interface DeviceProfile {
  /** The largest screen. */
  readonly size: ScreenSize;
  readonly color: boolean;
  readonly codePage: CodePage;
  /** See x3270-quirks.ts. */
  readonly x3270Quirks: boolean;
}

export const DEFAULT_SIZE: ScreenSize = { rows: 24, columns: 80 };
