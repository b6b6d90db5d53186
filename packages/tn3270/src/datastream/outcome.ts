import type { ProgramCheck } from '../types.ts';

/** The effects of a host record, other than its changes to the screen. */
export class Outcome {
  wrote = false;
  restoreKeyboard = false;
  alarm = false;
  /** The host asked what the terminal is. Input stays inhibited until it writes. */
  queried = false;
  reply: number[] | undefined;
  check: ProgramCheck | undefined;
}
