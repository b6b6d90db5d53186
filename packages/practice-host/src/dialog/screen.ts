import type { AidKey, Position } from '@greenroom/tn3270';
import type { Form } from './form.ts';
import type { Panel } from './panel.ts';

export interface Action {
  /** For the legend on the last row: `Exit` shows as `F3=Exit`. */
  readonly label?: string;
  /** Whichever screen is on top afterwards is painted. */
  run(cursor: Position): void;
}

/** One screen of an application. It has rows 4 to 21; the dialog draws the rest. */
export interface Screen {
  readonly id: string;
  readonly title: string;
  /** What F1 shows, a row each. */
  readonly help?: readonly string[];
  /** Whether it takes the terminal's alternate size, and with it all but the last three rows. */
  readonly large?: boolean;
  readonly form?: Form;
  /** F1, F3 and F12 have their usual meaning unless they are named here. */
  readonly actions: Partial<Record<AidKey, Action>>;
  draw(panel: Panel): void;
  /** Called when the screen is left for good. */
  close?(): void;
}
