import type { ThinkTime } from '@greenroom/demo';
import type { Comparison, Masks } from '@greenroom/script/match';
import type { Position } from '@greenroom/tn3270';

export interface ScreenResult {
  /** The image's number in the script, from 1, as the player counts. */
  readonly image: number;
  /** Missing for a screen that the host did not show on its way to a later one, with no input between them. */
  readonly comparison?: Comparison;
}

/** Where an input went on the live screen, for the parts of it that the script puts elsewhere. */
export interface MovedInput {
  readonly image: number;
  /** One for each entry, in the style that the script gives it: a position or a number. */
  readonly places: readonly (Position | number | undefined)[];
  readonly cursor?: Position;
}

/** Why a replay ended before its script did. */
export interface Stop {
  /** 'input' cannot be typed on the live screen, and 'stopped' is the signal. */
  readonly cause: 'different' | 'input' | 'timeout' | 'lost' | 'stopped';
  readonly image: number;
  readonly message: string;
  /** With the screen that was awaited, where there is one. */
  readonly comparison?: Comparison;
}

export interface ReplayOptions {
  /** The text for each of `hiddenInputsOf(script)`, in that order. */
  readonly hidden?: readonly string[];
  /** The same for `maskedInputsOf(script)`. */
  readonly masked?: readonly string[];
  /** More texts that no result may show, such as the password of an earlier script. */
  readonly secrets?: readonly string[];
  /** Beside the script's own. By default, dates and times. */
  readonly masks?: Masks;
  /** Full speed by default. */
  readonly thinkTime?: ThinkTime;
  /** For each answer of the host. 30 seconds by default. */
  readonly timeoutMs?: number;
  /** How long a screen that differs may stand, beyond its recorded response time, before it counts. 2 seconds by default. */
  readonly patienceMs?: number;
  /** How long the host must have been silent before a screen that matches counts. */
  readonly settleMs?: number;
  readonly signal?: AbortSignal;
  /** A screen comes again if the host changes it before its input has gone. */
  onScreen?(result: ScreenResult): void;
  /** The key of an input has been pressed. */
  onSent?(image: number): void;
  onMoved?(input: MovedInput): void;
  /** Whether to go on from a screen that differs. Hidden input is never typed on one. */
  goOn?(comparison: Comparison, image: number): boolean | Promise<boolean>;
  /** Waits for the user before an input: at a `<PAUSE>`, and always under think-time option 1. */
  pause?(image: number): Promise<void>;
}
