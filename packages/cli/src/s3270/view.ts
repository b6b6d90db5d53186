import type { CodePage } from '@greenroom/codepages';
import { ScreenBuffer } from '@greenroom/tn3270/internal';
import type { Encoding } from './encoding.ts';

/** What the reading actions look at: the live screen, or a copy that Snap() saved. */
export interface View {
  readonly screen: ScreenBuffer;
  readonly codePage: CodePage;
  readonly encoding: Encoding;
  /** Whether text is read in upper case. */
  readonly monoCase: boolean;
}

export function copyOfView(view: View): View {
  const screen = new ScreenBuffer(view.screen, view.screen);
  screen.cells.set(view.screen.cells);
  screen.cursor = view.screen.cursor;
  return { ...view, screen };
}
